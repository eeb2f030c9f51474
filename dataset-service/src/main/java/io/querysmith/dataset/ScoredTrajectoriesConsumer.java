package io.querysmith.dataset;

import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.querysmith.store.batch.ScoredBatches;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Gathers the batches that are meant for training. */
@ApplicationScoped
class ScoredTrajectoriesConsumer {
    private final Inbox inbox;
    private final ScoredBatches batches;

    ScoredTrajectoriesConsumer(Inbox inbox, ScoredBatches batches) {
        this.inbox = inbox;
        this.batches = batches;
    }

    @Incoming("scored-trajectories")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(
                polled,
                Topic.SCORED_TRAJECTORIES,
                scored -> batches.add(scored, Purpose.Teaching.class::isInstance, SelectSamplesJob.KIND));
    }
}
