package io.querysmith.contracts.topic;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Reply;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row to train on.
 *
 * @param batch its size counts the samples
 * @param position among the batch's samples. The trainer goes by this, since ids differ from run to run
 * @param questionId for a row of a file, the file's name and the line
 * @param system who wrote the reply
 * @param reward 0 for a row of a file, which no search has scored here
 * @param rejected a worse reply to the same prompt, for preference training
 * @param weight how much its loss counts; in RL, its advantage
 * @param heldOut whether it is only validated on
 * @param turnWeights how much each of the assistant's turns counts, the reply being the last; absent if the reply
 *     alone is taught
 * @param pages what an encoder learns of the question. It reads the reply's prompt, and writes nothing
 */
public record TrainingSample(
        String id,
        Batch batch,
        int position,
        String questionId,
        String question,
        String system,
        Reply reply,
        double reward,
        @Nullable Message rejected,
        double weight,
        boolean heldOut,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Double> turnWeights,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Pages pages)
        implements RunRecord {
    public TrainingSample(
            String id,
            Batch batch,
            int position,
            String questionId,
            String question,
            String system,
            Reply reply,
            double reward,
            @Nullable Message rejected,
            double weight,
            boolean heldOut,
            @Nullable List<Double> turnWeights) {
        this(
                id,
                batch,
                position,
                questionId,
                question,
                system,
                reply,
                reward,
                rejected,
                weight,
                heldOut,
                turnWeights,
                null);
    }

    public TrainingSample(
            String id,
            Batch batch,
            int position,
            String questionId,
            String question,
            String system,
            Reply reply,
            double reward,
            @Nullable Message rejected,
            double weight,
            boolean heldOut) {
        this(id, batch, position, questionId, question, system, reply, reward, rejected, weight, heldOut, null);
    }
    /** A turn of a trajectory that was found worth learning. */
    public static TrainingSample collected(
            Batch batch,
            int position,
            QuestionTask task,
            Reply reply,
            double reward,
            @Nullable Message rejected,
            double weight) {
        return new TrainingSample(
                idOf(batch, position),
                batch,
                position,
                task.questionId(),
                task.question(),
                task.system(),
                reply,
                reward,
                rejected,
                weight,
                false);
    }

    public static String idOf(Batch batch, int position) {
        return Ids.derive("sample", batch.id(), position);
    }

    @Override
    public String runId() {
        return batch.runId();
    }

    /** The pages that answer a question, and the other hits of its search. */
    public record Pages(List<PageRef> evidence, List<PageRef> negatives) {}
}
