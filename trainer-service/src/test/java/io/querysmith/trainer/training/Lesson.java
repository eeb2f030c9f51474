package io.querysmith.trainer.training;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.TrainingSample;
import java.util.List;
import java.util.stream.IntStream;

/** A batch of samples in a run of its own. */
record Lesson(Batch batch, TrainingPlan plan, List<TrainingSample> samples) {
    static final List<Reply> COLOURS = List.of(
            new Reply("red means", "stop now", null),
            new Reply("green means", "go please", null),
            new Reply("blue means", "sky", null));

    static Lesson of(String model, int epochs, List<Reply> replies) {
        return of(
                model,
                new Hyperparameters(epochs, 1, 2, 0.02, Hyperparameters.Schedule.LINEAR, 2, 0, 1, 4, 8),
                replies);
    }

    static Lesson of(String model, Hyperparameters hyperparameters, List<Reply> replies) {
        var plan = new TrainingPlan(model, 7, hyperparameters);
        var batch = new Batch(Ids.random("batch"), Ids.random("run"), replies.size(), "labels", new Purpose.Sft(plan));
        List<TrainingSample> samples = IntStream.range(0, replies.size())
                .mapToObj(index ->
                        new TrainingSample("sample_" + index, batch, "q" + index, "hindsight", replies.get(index), 1))
                .toList();
        return new Lesson(batch, plan, samples);
    }

    String runId() {
        return batch.runId();
    }
}
