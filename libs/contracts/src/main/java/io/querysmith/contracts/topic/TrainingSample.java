package io.querysmith.contracts.topic;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Reply;

/**
 * One row to train on.
 *
 * @param batch its size counts the samples
 * @param position among the batch's samples. The trainer goes by this, since ids differ from run to run
 * @param system who wrote the reply
 */
public record TrainingSample(String id, Batch batch, int position, String questionId, String question, String system, Reply reply, double reward)
        implements RunRecord {

    /** A turn of a trajectory that was found worth learning. */
    public static TrainingSample collected(Batch batch, int position, QuestionTask task, Reply reply, double reward) {
        return new TrainingSample(Ids.derive("sample", batch.id(), position), batch, position, task.questionId(), task.question(), task.system(), reply, reward);
    }

    @Override
    public String runId() {
        return batch.runId();
    }
}
