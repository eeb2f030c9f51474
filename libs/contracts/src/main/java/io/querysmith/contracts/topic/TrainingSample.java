package io.querysmith.contracts.topic;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Reply;

/**
 * One row to train on.
 *
 * @param batch its size counts the samples
 * @param system who wrote the reply
 */
public record TrainingSample(String id, Batch batch, String questionId, String system, Reply reply, double reward)
        implements RunRecord {

    @Override
    public String runId() {
        return batch.runId();
    }
}
