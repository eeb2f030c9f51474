package io.querysmith.rollout.policy;

import io.querysmith.contracts.run.Answer;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.SearchResult;
import org.jspecify.annotations.Nullable;

/** One thing that a model did in a turn: the part of a {@link Step} that its {@link Protocol} decides. */
record Move(
        Step.Action action,
        @Nullable SearchResult search,
        @Nullable Answer answer,
        @Nullable String flaw) {

    static Move searched(SearchResult result) {
        return new Move(Step.Action.SEARCH, result, null, null);
    }

    static Move answered(Answer answer, @Nullable String flaw) {
        return new Move(Step.Action.ANSWER, null, answer, flaw);
    }

    static Move flawed(Step.Action action, String flaw) {
        return new Move(action, null, null, flaw);
    }
}
