package io.querysmith.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.topic.DeadLetter;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.ConsumerLiveness;
import io.querysmith.store.outbox.Outbox;
import io.querysmith.testdata.SampleRecords;
import io.querysmith.testkit.Backends;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class DeliveryTest extends ServiceFixture {
    @Inject
    Outbox outbox;

    @Inject
    @Liveness
    ConsumerLiveness liveness;

    @Test
    void shuffledAndRepeatedRecordsAreCountedOnce() {
        Batch three = SampleRecords.batch(3, SampleRecords.SFT);

        topics.sendAll(
                Topic.QUESTIONS,
                Stream.of("c", "a", "c", "a", "c", "b\u0000", "a")
                        .map(question -> task(three, question))
                        .toList());

        awaitEvents(three, finishedWith("a b\u0000 c"));
        assertThat(starts(three)).isOne();
    }

    @Test
    void anUnreadableRecordBecomesADeadLetterAndBlocksNothing() {
        QuestionTask next = task(batch, "next");

        topics.sendBytes(Topic.QUESTIONS, next.key(), "{broken".getBytes(UTF_8));
        topics.send(Topic.QUESTIONS, next);

        awaitEvents(batch, finishedWith("next"));
        assertThat(topics.list(Topic.DEAD_LETTERS)).anySatisfy(letter -> {
            assertThat(letter.valueBase64()).asBase64Decoded().asString().isEqualTo("{broken");
            assertThat(letter.topic()).isEqualTo("questions");
            assertThat(letter.reason()).contains("malformed");
        });
    }

    @Test
    void aRecordThatCannotBeHandledFailsItsOwnRunOnly() {
        Batch poisoned = SampleRecords.batch(1, SampleRecords.SFT);
        service.consumingByRun.put(poisoned.runId(), () -> {
            throw new IllegalStateException("poison");
        });

        topics.sendAll(Topic.QUESTIONS, List.of(task(poisoned, "bad"), task(batch, "good")));

        awaitEvents(poisoned, new RunEvent.Failed(new RunError(RunError.Code.INTERNAL, "test-service failed: poison")));
        awaitEvents(batch, finishedWith("good"));
        assertThat(topics.list(Topic.DEAD_LETTERS))
                .extracting(DeadLetter::reason)
                .contains("poison");
    }

    @Test
    void aConsumerWaitsOutAnOutageAndFailsItsHealthCheckMeanwhile() {
        service.consumingByRun.put(batch.runId(), () -> {
            throw ScriptedService.lostConnection();
        });
        topics.send(Topic.QUESTIONS, task(batch, "patient"));
        await().atMost(PATIENCE).until(() -> liveness.call().getStatus() == HealthCheckResponse.Status.DOWN);

        service.consumingByRun.remove(batch.runId());

        awaitEvents(batch, finishedWith("patient"));
        await().atMost(PATIENCE).until(() -> liveness.call().getStatus() == HealthCheckResponse.Status.UP);
    }

    @Test
    void aRecordLeavesOnlyIfItsTransactionCommits() {
        QuarkusTransaction.begin();
        outbox.report(batch.runId(), finishedWith("rolled back"));
        QuarkusTransaction.rollback();
        QuarkusTransaction.requiringNew().run(() -> outbox.report(batch.runId(), finishedWith("committed")));

        awaitEvents(batch, finishedWith("committed"));
    }
}
