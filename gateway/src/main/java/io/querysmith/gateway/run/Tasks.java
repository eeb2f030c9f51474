package io.querysmith.gateway.run;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Inquiry;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.topic.QuestionTask;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Makes the records of one batch. */
public record Tasks(Batch batch, long seed) {
    public static Tasks of(String runId, int size, String labels, Purpose purpose, long seed) {
        return of(runId, size, labels, purpose, seed, 0, null);
    }

    public static Tasks of(
            String runId, int size, String labels, Purpose purpose, long seed, int round, @Nullable Instant deadline) {
        String id = Ids.derive("batch", runId, purpose.stage().wireName(), round);
        return new Tasks(new Batch(id, runId, size, labels, purpose, round, deadline), seed);
    }

    public QuestionTask task(Question question, String system, int sample, Policy policy, IndexRef index) {
        return new QuestionTask(
                Ids.derive("traj", batch.id(), question.id(), system, sample),
                batch,
                question.id(),
                question.question(),
                system,
                sample,
                policy,
                index,
                seedOf(question, sample));
    }

    /** The run's id is left out, so that one seed draws the same samples in every run. */
    private long seedOf(Question question, int sample) {
        return switch (batch.purpose()) {
            case Purpose.Trial _, Purpose.Choose _, Purpose.Test _ -> Inquiry.seedOf(seed, question.question(), sample);
            default -> Ids.seed(seed + batch.round(), batch.purpose().stage(), question.id(), sample);
        };
    }
}
