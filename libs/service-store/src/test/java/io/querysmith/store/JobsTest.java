package io.querysmith.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.store.job.JobQueue;
import io.querysmith.store.job.Lease;
import io.querysmith.store.job.NewJob;
import io.querysmith.testdata.SampleRecords;
import io.querysmith.testkit.Backends;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class JobsTest extends ServiceFixture {
    @Inject
    Sql database;

    @Inject
    JobQueue queue;

    private final CompletableFuture<Void> mayFinish = new CompletableFuture<>();
    private final CompletableFuture<Lease> lease = new CompletableFuture<>();

    @AfterEach
    void letWorkFinish() {
        mayFinish.complete(null);
    }

    @Test
    void workLongerThanThePollLimitCompletesOnceAndHoldsUpNoOtherRecord() {
        startLongWork();
        Batch other = SampleRecords.batch(1, SampleRecords.SFT);
        topics.sendAll(Topic.QUESTIONS, List.of(task(batch, "long"), task(other, "short")));
        awaitEvents(other, finishedWith("short"));
        await().during(Duration.ofSeconds(3)).until(() -> !isLost());

        mayFinish.complete(null);

        awaitEvents(batch, finishedWith("long"));
        assertThat(starts(batch)).isOne();
    }

    @Test
    void aJobWhoseWorkerDiedIsTakenUp() {
        leaveJobOfADeadWorker(1);

        awaitEvents(batch, finishedWith(""));
    }

    @Test
    void aJobThatKeepsKillingItsWorkerFailsItsRun() {
        leaveJobOfADeadWorker(2);

        awaitEvents(
                batch,
                new RunEvent.Failed(
                        new RunError(
                                RunError.Code.INTERNAL,
                                "test-service failed: its 'scripted' job was started 2 times and never finished; see its log")));
    }

    @Test
    void aWorkerThatWasTakenOverCommitsNothing() {
        startLongWork();
        execute("update job set owner = 'another replica', leased_until = 'infinity' where run_id = '" + batch.runId()
                + "'");
        await().atMost(PATIENCE).until(() -> isLost());

        mayFinish.complete(null);

        awaitLaterWork();
        assertThat(events(batch)).isEmpty();
    }

    @Test
    void theEndOfARunStopsItsWorkAndItsLateRecordsStartNone() {
        startLongWork();
        var cancelled = new RunEvent.Ended(RunStatus.CANCELLED, null);

        topics.send(Topic.RUN_EVENTS, RunEvent.of(batch.runId(), cancelled));

        await().atMost(PATIENCE).until(() -> isLost());
        mayFinish.complete(null);
        topics.send(Topic.QUESTIONS, task(batch, "long"));
        awaitLaterWork();
        assertThat(events(batch)).containsExactly(cancelled);
        assertThat(starts(batch)).isOne();
    }

    @Test
    void onlyTheJobsThatAreDroppedAreNeverDone() {
        Batch later = new Batch("later", batch.runId(), 1, "\"round\":1,", batch.purpose(), 10, null);
        List<NewJob<Batch>> both = Stream.of(
                        new Batch("dropped", batch.runId(), 1, "", batch.purpose(), 1, null), later)
                .map(each -> new NewJob<>(each.id(), each.runId(), each))
                .toList();

        List<String> waiting = QuarkusTransaction.requiringNew().call(() -> {
            queue.add(ScriptedService.KIND, both);
            queue.dropWhere(ScriptedService.KIND, batch.runId(), "round", 1);
            return database.texts("select id from job where run_id = ? and payload is not null", batch.runId());
        });

        assertThat(waiting).containsExactly("later");
    }

    @Test
    void aJobsBadInputFailsItsRunWithItsMessage() {
        service.workByRun.put(batch.runId(), _ -> {
            throw new InvalidInputException("Mend the file.");
        });

        topics.send(Topic.QUESTIONS, task(batch, "q"));

        awaitEvents(batch, new RunEvent.Failed(new RunError(RunError.Code.INVALID_INPUT, "Mend the file.")));
    }

    @Test
    void aWorkerThatHasNotYetHeardOfItsTakeoverIsFencedOff() {
        startLongWork();
        List<String> changes = new ArrayList<>();
        lease.join().commit(() -> changes.add("before"));

        execute("update job set owner = 'another replica', leased_until = 'infinity' where run_id = '" + batch.runId()
                + "'");

        assertThatThrownBy(() -> lease.join().commit(() -> changes.add("after")))
                .isInstanceOf(CancellationException.class);
        assertThat(changes).containsExactly("before");
    }

    @Test
    void outagesUseUpNoneOfAJobsAttempts() {
        service.workByRun.put(batch.runId(), _ -> {
            if (starts(batch) <= 2) {
                throw ScriptedService.lostConnection();
            }
        });

        topics.send(Topic.QUESTIONS, task(batch, "q"));

        awaitEvents(batch, finishedWith("q"));
    }

    @Test
    void aBatchOfManyPagesIsReadWhole() {
        List<String> questions =
                IntStream.range(1000, 2001).mapToObj(Integer::toString).toList();
        Batch large = SampleRecords.batch(questions.size(), SampleRecords.SFT);

        topics.sendAll(
                Topic.QUESTIONS,
                questions.stream().map(question -> task(large, question)).toList());

        awaitEvents(large, finishedWith(String.join(" ", questions)));
    }

    private boolean isLost() {
        return catchThrowable(lease.join()::check) instanceof CancellationException;
    }

    private void startLongWork() {
        service.workByRun.put(batch.runId(), given -> {
            lease.complete(given);
            mayFinish.join();
        });
        topics.send(Topic.QUESTIONS, task(batch, "long"));
        await().atMost(PATIENCE).until(lease::isDone);
    }

    /** Once a later batch has gone through, what has not happened to an earlier one will not. */
    private void awaitLaterWork() {
        Batch later = SampleRecords.batch(1, SampleRecords.SFT);
        topics.send(Topic.QUESTIONS, task(later, "later"));
        awaitEvents(later, finishedWith("later"));
    }

    private void leaveJobOfADeadWorker(int attempts) {
        execute(
                "insert into job (kind, id, run_id, payload, owner, leased_until, attempts) values ('scripted', '%s', '%s', '%s', 'dead', now(), %d)"
                        .formatted(batch.id(), batch.runId(), Json.write(batch), attempts));
    }

    private void execute(String sql) {
        database.update(sql);
    }
}
