package io.querysmith.rollout;

import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.querysmith.store.job.JobQueue;
import io.querysmith.store.job.NewJob;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Stores each question as a job, since a model may take far longer over it than a consumer may. */
@ApplicationScoped
class QuestionsConsumer {
    private final Inbox inbox;
    private final JobQueue jobs;

    QuestionsConsumer(Inbox inbox, JobQueue jobs) {
        this.inbox = inbox;
        this.jobs = jobs;
    }

    @Incoming("questions")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(polled, Topic.QUESTIONS, this::queue);
    }

    @Transactional
    void queue(List<QuestionTask> tasks) {
        jobs.add(
                RolloutJob.KIND,
                tasks.stream()
                        .map(task -> new NewJob<>(task.id(), task.runId(), task))
                        .toList());
    }
}
