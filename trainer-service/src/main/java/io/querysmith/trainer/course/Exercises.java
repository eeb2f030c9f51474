package io.querysmith.trainer.course;

import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.Exercise;
import io.querysmith.engine.training.TrainingRow;
import io.querysmith.trainer.chat.Images;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes the samples of one step of RL into what is trained: the sampled ids of one turn each, and no other token. */
public final class Exercises {
    private Exercises() {}

    /** {@code blobs} reads the images that samples name. */
    public static List<Exercise> of(
            TrainingPlan plan,
            List<TrainingSample> samples,
            Function<String, byte[]> blobs,
            LanguageModel model,
            Consumer<String> warn) {
        var images = new Images(blobs, plan.hyperparameters().tuning().pixelLimits());
        var selection = new Selection(model, images, plan.maxLength(), samples, warn, false);
        // Every token has the same say, so that a long reply is not pushed more gently than a short one.
        double meanTokens = samples.stream()
                .flatMap(sample -> Stream.ofNullable(sample.reply().tokens()))
                .mapToInt(tokens -> tokens.completion().size())
                .average()
                .orElse(1);
        return selection.training(sample -> SupervisedCourse.row(selection, sample.reply(), MaskStrategy.ASSISTANT)
                .map(row -> exercise(sample, row, meanTokens)));
    }

    private static Exercise exercise(TrainingSample sample, TrainingRow row, double meanTokens) {
        if (sample.system().equals(Systems.HINDSIGHT)) {
            return new Exercise.Target(row.weighted(sample.weight()));
        }
        Optional<List<Double>> sampledWith = Optional.ofNullable(sample.reply().tokens())
                .map(Reply.Tokens::logprobs)
                .map(logprobs -> logprobs.stream().map(Float::doubleValue).toList());
        return new Exercise.Attempt(row, sample.weight() / meanTokens, 1, sampledWith, Optional.empty());
    }
}
