package io.querysmith.contracts.topic;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.search.Weights;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The systems of one batch, side by side.
 *
 * @param promoted the system that was chosen on the dev split
 * @param systems by name; empty for a trial
 * @param round that of its batch
 * @param reason why that system was promoted
 * @param trial of a batch that tunes weights or checks a checkpoint, whose one system {@code promoted} names
 */
public record Evaluation(
        String id,
        String runId,
        String batchId,
        Split split,
        String promoted,
        Map<String, SystemScores> systems,
        @JsonSetter(nulls = Nulls.AS_EMPTY) int round,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String reason,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Trial trial)
        implements RunRecord {
    public Evaluation(
            String id, String runId, String batchId, Split split, String promoted, Map<String, SystemScores> systems) {
        this(id, runId, batchId, split, promoted, systems, 0, null, null);
    }

    /** A system's score, with the best of its weights if it has any. */
    public record Trial(
            @JsonProperty("mrr_at_10") double mrrAt10,
            @Nullable Weights weights) {}
}
