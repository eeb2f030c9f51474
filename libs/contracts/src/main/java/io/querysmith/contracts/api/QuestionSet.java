package io.querysmith.contracts.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Labelled questions about one corpus, with how many are in each split. A question set never changes. */
public record QuestionSet(String id, long createdAt, String corpus, int train, int dev, int test, List<String> warnings)
        implements Resource {
    @Override
    public String object() {
        return "question_set";
    }

    /** {@code seed} places the questions that name no split. */
    public record Request(
            String file, String corpus, @Nullable Long seed) {}
}
