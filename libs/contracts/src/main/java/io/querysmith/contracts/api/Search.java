package io.querysmith.contracts.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run's system finds for a question.
 *
 * @param query as it was searched; empty if an agent never searched
 * @param hits best first
 * @param warning why the system could not do as it meant to
 */
public record Search(
        String query,
        List<FoundPage> hits,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String warning) {
    public record FoundPage(String file, int pageNumber, double score) {}

    /**
     * Asks a run that has succeeded.
     *
     * @param system one of its report's, in place of the promoted one
     */
    public record Request(
            String run,
            String question,
            @Nullable Integer topK,
            @Nullable String system) {}
}
