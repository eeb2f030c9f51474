package io.querysmith.trainer.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.run.Cadence;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.store.job.Lease;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/** A training that changes hands leaves one set of checkpoints, and nothing else. */
@QuarkusTest
class TakeoverTest extends TrainingHarness {
    private static final int STEPS = 12;

    private final Lesson job = job();

    @Test
    void aTrainerThatHasLostItsLeaseUnawaresLeavesNoFile() {
        List<String> before = checkpointFolders();
        var fencedOff = new Lease() {
            @Override
            public void check() {}

            @Override
            public boolean isStopping() {
                return false;
            }

            @Override
            public void commit(Runnable change) {
                throw new CancellationException();
            }
        };

        assertThatThrownBy(() -> training.train(job.work(), noting(new ArrayList<>()), fencedOff))
                .isInstanceOf(CancellationException.class);

        assertThat(checkpointFolders()).isSubsetOf(before);
    }

    @Test
    void stepsThatAreTakenAgainMakeNoSecondCheckpoint() {
        List<String> before = checkpointFolders();
        // The checkpoint of step 6 is made, and the state is that of step 5.
        crashAt(7, job);

        train(job);

        List<String> announced = events(job.runId(), RunEvent.CheckpointSaved.class).stream()
                .map(RunEvent.CheckpointSaved::checkpoint)
                .toList();
        assertThat(announced).hasSize(STEPS / 3 - 1);
        assertThat(checkpointFolders())
                .filteredOn(id -> !before.contains(id))
                .hasSize(STEPS / 3)
                .containsAll(announced);
    }

    @Test
    void aDraftThatWasNeverPublishedGoesWithItsRun() {
        Lesson lesson = Lesson.of("default", 1, Lesson.COLOURS);
        Checkpoint abandoned = training.train(lesson.work(), noting(new ArrayList<>()), TestLease.UNCONTESTED);
        Checkpoint published = train(lesson);

        send(lesson, new RunEvent.Ended(RunStatus.SUCCEEDED, null));

        await().atMost(PATIENCE).until(() -> !checkpointFolders().contains(abandoned.id()));
        assertThat(weights(published)).isNotEmpty();
    }

    @Test
    void aPauseThatComesAgainAfterItsResumptionHoldsNothing() {
        send(job, new RunEvent.PauseRequested(1));
        send(job, new RunEvent.ResumeRequested(1));
        send(job, new RunEvent.PauseRequested(1));

        assertThat(train(job).steps()).isEqualTo(STEPS);
    }

    private void send(Lesson lesson, RunEvent.Detail detail) {
        topics.send(Topic.RUN_EVENTS, RunEvent.of(lesson.runId(), detail));
    }

    private List<String> checkpointFolders() {
        return blobs.list(Checkpoint.FOLDER);
    }

    private static Lesson job() {
        var plain = new TrainingPlan("default", 7, Lesson.settings(STEPS / 2));
        var cadence = new Cadence(Cadence.Every.EPOCH, Cadence.Every.steps(3));
        return Lesson.of(
                new TrainingPlan(
                        plain.model(), plain.seed(), plain.hyperparameters(), plain.objective(), null, null, cadence),
                Lesson.COLOURS.stream()
                        .map(reply -> new Lesson.Row(reply, null, false))
                        .toList());
    }
}
