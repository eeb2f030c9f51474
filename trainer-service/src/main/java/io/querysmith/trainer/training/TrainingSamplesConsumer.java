package io.querysmith.trainer.training;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.kit.messaging.Inbox;
import io.querysmith.store.batch.BatchCollector;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Gathers each batch's samples. The last one queues the training. */
@ApplicationScoped
class TrainingSamplesConsumer {
    private final Inbox inbox;
    private final BatchCollector batches;

    TrainingSamplesConsumer(Inbox inbox, BatchCollector batches) {
        this.inbox = inbox;
        this.batches = batches;
    }

    @Incoming("training-samples")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(
                polled, Topic.TRAINING_SAMPLES, samples -> batches.add(samples, TrainingSample::batch, TrainJob.KIND));
    }
}
