package io.querysmith.formats.drag;

import io.querysmith.contracts.data.Evidence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of DRAG's {@code trajectories.jsonl}.
 *
 * @param success whether an answer was given, which says nothing about the search
 * @param timestamp local time, without a zone
 */
public record DragTrajectory(
        String id,
        String questionId,
        String question,
        GroundTruth groundTruth,
        List<Iteration> iterations,
        @Nullable List<String> finalAnswer,
        @Nullable List<Citation> finalCitations,
        boolean success,
        boolean gtEverFound,
        @Nullable Integer firstGtIteration,
        @Nullable Integer bestGtRank,
        @Nullable Double bestRankScore,
        int totalIterations,
        int totalSearches,
        SamplingConfig samplingConfig,
        String model,
        String timestamp,
        @Nullable String error) {

    /** The question's labels. */
    public record GroundTruth(
            List<List<String>> answers,
            List<Evidence> answerLocations,
            @Nullable String category) {}

    /** One turn of the model. */
    public record Iteration(
            int step,
            @Nullable String reasoning,
            String action,
            @Nullable String query,
            List<Result> results,
            boolean gtFound,
            @Nullable Integer gtRank,
            @Nullable Double rankScore,
            @Nullable List<String> answer,
            @Nullable List<Citation> citations,
            @Nullable String rawResponse) {}

    /** A page that a search found. */
    public record Result(String file, int pageNumber, int totalPages, int rank) {}

    /** A page that an answer names. */
    public record Citation(String file, int page) {}

    /** How the model was sampled. */
    public record SamplingConfig(double temperature, double topP, double repetitionPenalty, int maxTokens) {}
}
