package io.querysmith.trainer.training;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.contracts.topic.TrainingSample;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A batch of samples in a run of its own. */
record Lesson(Batch batch, List<TrainingSample> samples) {
    static final List<Reply> COLOURS = List.of(
            Reply.ofText("red means", "stop now", null),
            Reply.ofText("green means", "go please", null),
            Reply.ofText("blue means", "sky", null));

    record Row(Reply reply, @Nullable Message rejected, boolean heldOut) {}

    static Hyperparameters settings(int epochs) {
        return settings(epochs, Tuning.DEFAULT);
    }

    static Hyperparameters settings(int epochs, Tuning tuning) {
        return new Hyperparameters(epochs, 1, 2, 0.02, Hyperparameters.Schedule.LINEAR, 2, 0, 0, 1, 4, 8, 0.05, tuning);
    }

    static Lesson of(String model, int epochs, List<Reply> replies) {
        return of(model, settings(epochs), replies);
    }

    static Lesson of(String model, Hyperparameters hyperparameters, List<Reply> replies) {
        return of(
                new TrainingPlan(model, 7, hyperparameters),
                replies.stream().map(reply -> new Row(reply, null, false)).toList());
    }

    static Lesson of(TrainingPlan plan, List<Row> rows) {
        var batch = new Batch(Ids.random("batch"), Ids.random("run"), rows.size(), "labels", new Purpose.Sft(plan));
        List<TrainingSample> samples = new ArrayList<>();
        for (Row row : rows) {
            int place = samples.size();
            String question = row.reply().prompt() instanceof Prompt.Text(String text) ? text : "a chat";
            samples.add(new TrainingSample(
                    TrainingSample.idOf(batch, place),
                    batch,
                    place,
                    "q" + place,
                    question,
                    "hindsight",
                    row.reply(),
                    1,
                    row.rejected(),
                    1,
                    row.heldOut()));
        }
        return new Lesson(batch, samples);
    }

    Assignment work() {
        return Assignment.of(batch, samples);
    }

    String runId() {
        return batch.runId();
    }
}
