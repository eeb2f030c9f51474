package io.querysmith.trainer.training;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Method;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.testdata.SampleRecords;
import io.querysmith.testdata.TinyGpt2;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Trainings that must leave their weights alone, or end before their last step. */
@QuarkusTest
class CutShortTest extends TrainingHarness {
    @Test
    void anAdvantageThatIsNotFiniteChangesNoWeight() {
        Checkpoint start = train(Lesson.of("default", 2, Lesson.COLOURS));

        Checkpoint poisoned = train(rlStep(start, Double.NaN));
        Checkpoint sound = train(rlStep(start, 1));

        assertThat(List.of(poisoned.rlStep().applied(), sound.rlStep().applied()))
                .containsExactly(false, true);
        assertThat(weights(start)).isEqualTo(weights(poisoned)).isNotEqualTo(weights(sound));
    }

    @Test
    void aDeadlineThatHasPassedLeavesOneStep() {
        var plan = new TrainingPlan(
                "default",
                7,
                Lesson.settings(100),
                new Objective.Sft(MaskStrategy.ASSISTANT, WeightScheme.NONE),
                null,
                null,
                null,
                Instant.EPOCH);

        assertThat(train(Lesson.of(plan, List.of(new Lesson.Row(Lesson.COLOURS.getFirst(), null, false))))
                        .steps())
                .isOne();
    }

    @Test
    void aTrainingThatIsAskedToStopKeepsWhatItHasLearnt() {
        Lesson endless = Lesson.of("default", 1000, Collections.nCopies(500, Lesson.COLOURS.getFirst()));
        topics.sendAll(Topic.TRAINING_SAMPLES, endless.samples());
        awaitEvent(endless.runId(), RunEvent.TrainingStep.class);

        topics.send(Topic.RUN_EVENTS, RunEvent.of(endless.runId(), new RunEvent.StopRequested(null)));

        Checkpoint kept = awaitCheckpoint(endless);
        assertThat(log(kept)).hasSize(kept.steps()).hasSizeLessThan(250_000);
    }

    private static Lesson rlStep(Checkpoint start, double advantage) {
        Recipe best = Recipe.named("best");
        var step = new Purpose.Reinforce(
                start.id(),
                start.id(),
                1,
                7,
                Lesson.settings(1),
                (Method.Rl) best.stages().get("rl"),
                best.reward(),
                new RlStep.Groups(1, 0, 0, 2, null));
        Batch batch = SampleRecords.batch(1, step);
        Reply reply = Reply.ofText(
                "red means", "go", new Reply.Tokens(TinyGpt2.tokens("red means"), TinyGpt2.tokens("go <end>")));
        return new Lesson(
                batch,
                List.of(TrainingSample.collected(
                        batch, 0, SampleRecords.task("red", SampleRecords.TERMS), reply, 1, null, advantage)));
    }
}
