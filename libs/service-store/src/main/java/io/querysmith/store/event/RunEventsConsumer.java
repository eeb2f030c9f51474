package io.querysmith.store.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.arc.All;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** The service's one consumer of {@code run-events}. */
@ApplicationScoped
class RunEventsConsumer {
    /** A trajectory's event says what it is within its first bytes, in words that no string can hold unescaped. */
    private static final String SEARCHED = "\"detail\":{\"type\":\"searched\"";

    private static final int HEAD_BYTES = 256;

    private final Inbox inbox;
    private final boolean wantsSearched;
    private final List<RunEventListener> listeners;

    RunEventsConsumer(Inbox inbox, @All List<RunEventListener> listeners) {
        this.inbox = inbox;
        this.listeners = listeners;
        this.wantsSearched = listeners.stream().anyMatch(RunEventListener::wantsSearched);
    }

    @Incoming("run-events")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> polled) {
        List<ConsumerRecord<String, byte[]>> wanted = StreamSupport.stream(polled.spliterator(), false)
                .filter(record -> wantsSearched || !isSearched(record.value()))
                .toList();
        inbox.receive(
                wanted,
                Topic.RUN_EVENTS,
                events -> QuarkusTransaction.requiringNew()
                        .run(() -> listeners.forEach(listener -> listener.onEach(events))));
    }

    private static boolean isSearched(byte @Nullable [] value) {
        return value != null && new String(value, 0, Math.min(value.length, HEAD_BYTES), UTF_8).contains(SEARCHED);
    }
}
