package io.querysmith.trainer.course;

import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.training.Example;
import io.querysmith.engine.training.Loss;
import io.querysmith.engine.training.Scored;
import io.querysmith.trainer.chat.Images;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** What one round of training learns from, and how it is judged. */
public sealed interface Course<E extends Example> permits SupervisedCourse, DialogueCourse, PreferenceCourse {
    List<E> training();

    List<E> heldOut();

    Loss<E> loss();

    /** Sums up the scores of the held-out examples. */
    RunEvent.Validated judge(int step, List<Scored<E>> scored);

    /**
     * Makes the samples into what the plan's objective learns from.
     *
     * @param blobs reads the images that samples name
     * @param scorer must still be the starting model, unless {@code folder} holds this course's saved state
     */
    static Course<?> of(
            TrainingPlan plan,
            List<TrainingSample> samples,
            Function<String, byte[]> blobs,
            Scorer scorer,
            Path folder,
            Consumer<String> warn) {
        var images = new Images(blobs, plan.hyperparameters().tuning().pixelLimits());
        var selection = new Selection(scorer.model(), images, plan.maxLength(), samples, warn, plan.cadence() == null);
        return switch (plan.objective()) {
            case Objective.Sft _ when samples.getFirst().turnWeights() != null -> DialogueCourse.of(selection);
            case Objective.Sft sft -> SupervisedCourse.of(sft, selection);
            case Objective.Dpo dpo -> PreferenceCourse.of(dpo, selection, scorer, folder);
        };
    }
}
