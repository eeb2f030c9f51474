package io.querysmith.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testdata.SampleRecords;
import io.querysmith.testkit.TopicProbe;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;

/** What the tests of {@link ScriptedService} share: a new run for each test, and ways to feed and watch it. */
abstract class ServiceFixture {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    @Inject
    ScriptedService service;

    TopicProbe topics;

    final Batch batch = SampleRecords.batch(1, SampleRecords.SFT);

    static QuestionTask task(Batch batch, String question) {
        return SampleRecords.task(
                batch,
                SampleRecords.question(question, question, Split.TRAIN),
                Systems.QUESTION,
                0,
                new Policy.AsTyped());
    }

    static RunEvent.Detail finishedWith(String questions) {
        return new RunEvent.Log(RunEvent.Level.INFO, questions);
    }

    void awaitEvents(Batch of, RunEvent.Detail... expected) {
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(events(of)).containsExactly(expected));
    }

    List<RunEvent.Detail> events(Batch of) {
        return topics.list(Topic.RUN_EVENTS).stream()
                .filter(event -> event.runId().equals(of.runId()))
                .map(RunEvent::detail)
                .toList();
    }

    long starts(Batch of) {
        return service.startedRuns.stream().filter(of.runId()::equals).count();
    }
}
