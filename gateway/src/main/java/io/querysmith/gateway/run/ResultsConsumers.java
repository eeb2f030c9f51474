package io.querysmith.gateway.run;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** A checkpoint or an evaluation is what a run waits for before its next batch. */
@ApplicationScoped
class ResultsConsumers {
    private final Inbox inbox;
    private final Runs runs;

    ResultsConsumers(Inbox inbox, Runs runs) {
        this.inbox = inbox;
        this.runs = runs;
    }

    @Incoming("checkpoints")
    @Blocking
    void checkpoints(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(polled, Topic.CHECKPOINTS, records -> records.forEach(runs::receive));
    }

    @Incoming("evaluations")
    @Blocking
    void evaluations(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(polled, Topic.EVALUATIONS, records -> records.forEach(runs::receive));
    }
}
