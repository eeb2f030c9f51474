package io.querysmith.store.event;

import io.quarkus.arc.All;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** The service's one consumer of {@code run-events}. */
@ApplicationScoped
class RunEventsConsumer {
    private final Inbox inbox;
    private final List<RunEventListener> listeners;

    RunEventsConsumer(Inbox inbox, @All List<RunEventListener> listeners) {
        this.inbox = inbox;
        this.listeners = listeners;
    }

    @Incoming("run-events")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(
                polled,
                Topic.RUN_EVENTS,
                events -> QuarkusTransaction.requiringNew()
                        .run(() -> listeners.forEach(listener -> listener.onEach(events))));
    }
}
