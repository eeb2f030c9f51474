package io.querysmith.trainer.training;

import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.engine.lora.Dropout;
import io.querysmith.engine.training.Example;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.Trainer;
import io.querysmith.engine.training.TrainerSettings;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.course.Course;
import io.querysmith.trainer.course.Scorer;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.hibernate.Session;

/** A language model that takes a course. */
record WriterPupil<E extends Example>(
        Course<E> course, Learners learners, TrainingPlan plan, Scorer scorer, TrainerConfig.TrainingSettings config)
        implements Pupil<E> {
    @Override
    public List<E> examples() {
        return course.training();
    }

    @Override
    public Session<E> start(Schedule schedule) {
        Hyperparameters given = plan.hyperparameters();
        var trainer = new Trainer(
                learners.replicas(),
                new TrainerSettings(
                        schedule,
                        given.weightDecay(),
                        given.maxGradientNorm(),
                        learners.reserveFor(course.training(), scorer.limit(), config.checkpointing()),
                        learners.tuning().full() ? Dropout.NONE : new Dropout(given.loraDropout(), plan.seed()),
                        learners.tuning().relativeRates()));
        return new Session<>(trainer, (batch, rateFactor) -> trainer.step(batch, course.loss(), rateFactor));
    }

    @Override
    public Optional<IntFunction<RunEvent.Validated>> validation() {
        return course.heldOut().isEmpty() ? Optional.empty() : Optional.of(step -> judge(step, course.heldOut()));
    }

    @Override
    public boolean keepsOptimizer() {
        return !learners.tuning().full();
    }

    RunEvent.Validated judge(int step, List<E> examples) {
        return course.judge(step, scorer.score(examples));
    }
}
