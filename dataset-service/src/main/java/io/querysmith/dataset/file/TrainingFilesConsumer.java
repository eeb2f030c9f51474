package io.querysmith.dataset.file;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.querysmith.store.job.JobQueue;
import io.querysmith.store.job.NewJob;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Queues the reading of uploaded files. */
@ApplicationScoped
class TrainingFilesConsumer {
    private final Inbox inbox;
    private final JobQueue jobs;

    TrainingFilesConsumer(Inbox inbox, JobQueue jobs) {
        this.inbox = inbox;
        this.jobs = jobs;
    }

    @Incoming("training-files")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(
                polled,
                Topic.TRAINING_FILES,
                records -> QuarkusTransaction.requiringNew()
                        .run(() -> records.forEach(
                                files -> jobs.add(ReadFilesJob.KIND, new NewJob<>(files.id(), files.runId(), files)))));
    }
}
