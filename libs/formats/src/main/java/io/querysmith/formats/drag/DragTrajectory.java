package io.querysmith.formats.drag;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.PageRef;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One line of DRAG's {@code trajectories.jsonl}. The fields that are left out when null are Querysmith's own.
 *
 * @param success whether an answer was given, which says nothing about the search
 * @param timestamp local time, without a zone
 * @param topK how many results a search was asked for
 * @param sample which of the question's trajectories this is, from 0
 * @param settings a digest of all that shaped the trajectory, by which a resumed collection notices a change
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
        @Nullable SamplingConfig samplingConfig,
        String model,
        String timestamp,
        @Nullable String error,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer topK,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer sample,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String settings) {

    /** The question's labels. DRAG writes null for those that its data set lacks. */
    public record GroundTruth(
            @Nullable List<List<String>> answers,
            @Nullable List<Evidence> answerLocations,
            @Nullable String category) {

        public List<List<String>> variants() {
            return Objects.requireNonNullElse(answers, List.of());
        }

        public List<Evidence> evidence() {
            return Objects.requireNonNullElse(answerLocations, List.of());
        }
    }

    /**
     * One thing that the model did. The calls of one turn are iterations with one {@code step}.
     *
     * @param turn the real context and the reply, on the first iteration of a step
     * @param flaw what was wrong with the model's output
     * @param droppedPages pages that were taken out of the context before this step
     */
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
            @Nullable String rawResponse,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Turn turn,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String flaw,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<PageRef> droppedPages) {

        /** A call whose arguments could not be read is logged as a search without a query. */
        public boolean ranSearch() {
            return action.equals("search") && query != null;
        }
    }

    /** What the model was sent, and what it answered. */
    public record Turn(List<Message> messages, List<Tool> tools, Message reply) {}

    /** A page that a search found. */
    public record Result(String file, int pageNumber, int totalPages, int rank) {}

    /** A page that an answer names, or only its document. */
    public record Citation(String file, @Nullable Integer page) {}

    /** How the model was sampled. */
    public record SamplingConfig(double temperature, double topP, double repetitionPenalty, int maxTokens) {}
}
