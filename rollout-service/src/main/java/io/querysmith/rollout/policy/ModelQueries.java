package io.querysmith.rollout.policy;

import io.querysmith.contracts.data.Question;

/** What a model may search for. */
final class ModelQueries {
    private ModelQueries() {}

    /** A query travels in records, as a question does, and has the same limit. */
    static boolean isUsable(String query) {
        return !query.isBlank() && query.length() <= Question.MAX_LENGTH;
    }
}
