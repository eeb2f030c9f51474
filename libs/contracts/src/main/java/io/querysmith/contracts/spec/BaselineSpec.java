package io.querysmith.contracts.spec;

import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.search.SearchMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches one split of a question set with a system that needs no model. Each scored trajectory comes as an event. */
public record BaselineSpec(String corpus, String questionSet, Split split, String system, SearchMode search)
        implements RunSpec {
    @Override
    public List<Stage> stages() {
        return List.of(Stage.SEARCH);
    }

    /** The defaults are {@code train}, {@code question} and {@code ranked}. */
    public record Request(
            String questionSet,
            @Nullable Split split,
            @Nullable String system,
            @Nullable SearchMode search) {}
}
