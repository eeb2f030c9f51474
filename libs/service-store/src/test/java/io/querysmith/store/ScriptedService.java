package io.querysmith.store;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.querysmith.store.batch.BatchCollector;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.outbox.Outbox;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** A service in miniature: it collects questions, and does with each batch what a test has scripted for its run. */
@Singleton
class ScriptedService implements JobHandler<Batch> {
    static final JobKind<Batch> KIND = new JobKind<>("scripted", Batch.class);

    final Map<String, Consumer<Lease>> workByRun = new ConcurrentHashMap<>();
    final Map<String, Runnable> consumingByRun = new ConcurrentHashMap<>();
    final Queue<String> startedRuns = new ConcurrentLinkedQueue<>();

    private final Inbox inbox;
    private final BatchCollector collector;
    private final Outbox outbox;

    ScriptedService(Inbox inbox, BatchCollector collector, Outbox outbox) {
        this.inbox = inbox;
        this.collector = collector;
        this.outbox = outbox;
    }

    static RuntimeException lostConnection() {
        return new RuntimeException(new SQLException("The connection is lost", "08006"));
    }

    @Incoming("questions")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(polled, Topic.QUESTIONS, tasks -> {
            tasks.forEach(
                    task -> consumingByRun.getOrDefault(task.runId(), () -> {}).run());
            collector.add(tasks, QuestionTask::batch, KIND);
        });
    }

    @Override
    public JobKind<Batch> kind() {
        return KIND;
    }

    @Override
    public int concurrency() {
        return 2;
    }

    /** Reports the batch's questions as one log line. */
    @Override
    public Completion run(Batch batch, Lease lease) {
        startedRuns.add(batch.runId());
        workByRun.getOrDefault(batch.runId(), _ -> {}).accept(lease);
        String questions = collector
                .records(batch, QuestionTask.class)
                .map(QuestionTask::question)
                .sorted()
                .collect(joining(" "));
        return () -> outbox.report(batch.runId(), new RunEvent.Log(RunEvent.Level.INFO, questions));
    }
}
