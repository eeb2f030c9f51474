package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.querysmith.contracts.search.Weights;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a report says about its run, beside the test results.
 *
 * @param data the name of the corpus
 * @param dev the comparison that chose the promoted system
 * @param trainLabels the blob of the training questions
 * @param weights those of {@code tuned} and {@code voted}
 * @param latencyMs each system's median time for a live search
 * @param remark why the run stopped learning early
 * @param hybrid of a run with hybrid search
 */
public record RunBrief(
        String data,
        int pages,
        int trainQuestions,
        String model,
        Recipe recipe,
        long seed,
        Checkpoint checkpoint,
        Evaluation dev,
        @Nullable String trainLabels,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<StageResult> stages,
        @Nullable Weights weights,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Double> latencyMs,
        @Nullable String remark,
        @Nullable HybridResult hybrid) {
    public RunBrief(
            String data,
            int pages,
            int trainQuestions,
            String model,
            Recipe recipe,
            long seed,
            Checkpoint checkpoint,
            Evaluation dev,
            @Nullable String trainLabels,
            List<StageResult> stages,
            @Nullable Weights weights,
            Map<String, Double> latencyMs,
            @Nullable String remark) {
        this(
                data,
                pages,
                trainQuestions,
                model,
                recipe,
                seed,
                checkpoint,
                dev,
                trainLabels,
                stages,
                weights,
                latencyMs,
                remark,
                null);
    }
}
