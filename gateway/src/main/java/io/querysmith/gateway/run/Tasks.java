package io.querysmith.gateway.run;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.topic.QuestionTask;

/** Makes the records of one batch. */
public record Tasks(Batch batch, long seed) {

    public static Tasks of(String runId, int size, String labels, Purpose purpose, long seed) {
        return new Tasks(
                new Batch(Ids.derive("batch", runId, purpose.stage().wireName()), runId, size, labels, purpose), seed);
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
                // The run's id is left out, so that one seed draws the same samples in every run.
                Ids.seed(seed, batch.purpose().stage(), question.id(), sample));
    }
}
