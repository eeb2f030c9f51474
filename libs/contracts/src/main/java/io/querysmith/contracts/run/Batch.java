package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Questions sent once around the loop. Every record carries its batch, so a stage knows it is done by counting.
 *
 * @param size how many records of this kind the batch has
 * @param labels the blob of the batch's questions with their evidence, which policies never read
 * @param round tells a run's batches of one purpose apart, counting up from 0
 * @param deadline a question that has not been begun by then is passed over, unless it is hindsight's
 */
public record Batch(
        String id,
        String runId,
        int size,
        String labels,
        Purpose purpose,
        @JsonSetter(nulls = Nulls.AS_EMPTY) int round,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Instant deadline) {
    public Batch(String id, String runId, int size, String labels, Purpose purpose) {
        this(id, runId, size, labels, purpose, 0, null);
    }

    /** The batch of the samples that are made of this one. */
    public Batch ofSamples(int count, Purpose use) {
        return new Batch(id, runId, count, labels, use, round, null);
    }
}
