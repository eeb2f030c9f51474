package io.querysmith.contracts.spec;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.search.SearchMode;
import java.util.List;

/**
 * Has an agent search for some questions. Each scored trajectory comes back as an event.
 *
 * @param questions the blob of the questions
 * @param tries the questions and samples to run
 */
public record CollectSpec(
        String corpus,
        SearchMode search,
        Policy.Agent agent,
        String questions,
        List<Try> tries,
        boolean allowTrained,
        long seed)
        implements RunSpec {

    public CollectSpec {
        search.requireWordsAlone();
    }

    /** An outside model needs no preparing. */
    @Override
    public List<Stage> stages() {
        return agent.server() == null ? List.of(Stage.PREPARE, Stage.SEARCH) : List.of(Stage.SEARCH);
    }

    /** Samples count from 0. */
    public record Try(String questionId, int sample) {}
}
