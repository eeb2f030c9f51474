package io.querysmith.contracts.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.HybridResult;
import io.querysmith.contracts.search.Weights;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code report.json}.
 *
 * @param verdict says in plain words whether training helped
 * @param promoted the system that was chosen on the dev split
 * @param systems by name, simplest first
 * @param syntheticTest whether the test questions were made of the pages, for want of real ones
 * @param weights those of {@code tuned} and {@code voted}
 * @param latencyMs each system's median time for one live search, where that was measured
 * @param hybrid of a run with hybrid search
 */
public record Report(
        String runId,
        Split split,
        String verdict,
        String promoted,
        Map<String, SystemScores> systems,
        @JsonSetter(nulls = Nulls.AS_EMPTY) boolean syntheticTest,
        @Nullable Weights weights,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<StageGain> stages,
        @Nullable Ceiling ceiling,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Coverage> coverage,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Double> latencyMs,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Hybrid hybrid) {
    public Report(
            String runId,
            Split split,
            String verdict,
            String promoted,
            Map<String, SystemScores> systems,
            boolean syntheticTest,
            @Nullable Weights weights,
            List<StageGain> stages,
            @Nullable Ceiling ceiling,
            List<Coverage> coverage,
            Map<String, Double> latencyMs) {
        this(
                runId,
                split,
                verdict,
                promoted,
                systems,
                syntheticTest,
                weights,
                stages,
                ceiling,
                coverage,
                latencyMs,
                null);
    }

    public Report(String runId, Split split, String verdict, String promoted, Map<String, SystemScores> systems) {
        this(runId, split, verdict, promoted, systems, false, null, List.of(), null, List.of(), Map.of());
    }

    /**
     * What one of the recipe's stages did to MRR@10. The test's figures are absent if its work was not kept.
     *
     * @param dev of the system that the checks measure, at the stage's best
     * @param trained on the test split, after the stage
     * @param added the paired difference of that from before the stage
     */
    public record StageGain(
            String name,
            int rounds,
            @Nullable Double dev,
            @Nullable Estimate trained,
            @Nullable Estimate added) {}

    /** MRR@10 on {@code n} test questions if the labels chose the best of so many samples, beside the greedy query's. */
    public record Ceiling(int samples, int n, Estimate best, Estimate trained) {}

    /** The gain in MRR@10 over {@code question}, by system, on the test questions whose pages have training questions, or have none. */
    public record Coverage(boolean hasTrainingQuestions, int n, Map<String, Estimate> gains) {}

    /**
     * What each part of a hybrid search adds to MRR@10, as paired differences on the test split.
     *
     * @param tuning {@code dense-tuned} over {@code dense}; absent for a hosted encoder
     * @param words {@code hybrid} over its encoder alone
     * @param writer {@code hybrid+trained} over {@code hybrid}; absent for an agent
     */
    public record Hybrid(
            HybridResult chosen,
            @Nullable Estimate tuning,
            Estimate words,
            @Nullable Estimate writer) {}
}
