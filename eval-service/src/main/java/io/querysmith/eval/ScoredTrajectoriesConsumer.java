package io.querysmith.eval;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.querysmith.store.batch.ScoredBatches;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Gathers the batches that are meant for measuring, or for the user. */
@ApplicationScoped
class ScoredTrajectoriesConsumer {
    private final Inbox inbox;
    private final ScoredBatches batches;
    private final TrajectoryExport export;

    ScoredTrajectoriesConsumer(Inbox inbox, ScoredBatches batches, TrajectoryExport export) {
        this.export = export;
        this.inbox = inbox;
        this.batches = batches;
    }

    @Incoming("scored-trajectories")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(polled, Topic.SCORED_TRAJECTORIES, scored -> {
            batches.add(scored, EvaluateJob::handles, EvaluateJob.KIND);
            export.add(scored);
        });
    }
}
