package io.querysmith.kit.messaging;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeExecutor;
import dev.failsafe.RetryPolicy;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import io.querysmith.kit.ThisService;
import io.querysmith.kit.fault.Faults;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.health.Liveness;

/**
 * Hands polled records to a handler, so that no record is lost and none blocks its partition.
 *
 * <p>While Kafka or PostgreSQL is away the handler is retried. A record that cannot be read or handled goes to
 * {@code dead-letters}. A handler may therefore see a record twice, and must apply it once.
 */
@ApplicationScoped
public class Inbox {
    private final DeadLetters deadLetters;
    private final ConsumerLiveness liveness;
    private final ThisService service;
    private final FailsafeExecutor<Object> patiently;

    Inbox(DeadLetters deadLetters, @Liveness ConsumerLiveness liveness, ThisService service) {
        this.deadLetters = deadLetters;
        this.liveness = liveness;
        this.service = service;
        this.patiently = Failsafe.with(RetryPolicy.builder()
                .handleIf((Throwable fault) -> Faults.isPassing(fault) && !service.isStopping())
                .withBackoff(Duration.ofMillis(200), Duration.ofSeconds(5))
                .withMaxRetries(-1)
                .build());
    }

    public <T extends TopicRecord> void receive(
            ConsumerRecords<String, byte[]> polled, Topic<T> topic, Consumer<List<T>> handler) {
        liveness.watch(topic, () -> handle(decode(polled, topic), handler));
    }

    private <T extends TopicRecord> List<Delivery<T>> decode(ConsumerRecords<String, byte[]> polled, Topic<T> topic) {
        List<Delivery<T>> deliveries = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> source : polled) {
            try {
                deliveries.add(new Delivery<>(source, RecordCodec.decode(topic, source.value())));
            } catch (IllegalArgumentException unreadable) {
                patiently.run(() -> deadLetters.add(source, unreadable));
            }
        }
        return deliveries;
    }

    private <T extends TopicRecord> void handle(List<Delivery<T>> deliveries, Consumer<List<T>> handler) {
        if (deliveries.isEmpty()) {
            return;
        }
        try {
            patiently.run(() ->
                    handler.accept(deliveries.stream().map(Delivery::record).toList()));
        } catch (RuntimeException fault) {
            if (service.isStopping()) {
                throw fault;
            }
            if (deliveries.size() == 1) {
                Delivery<T> culprit = deliveries.getFirst();
                patiently.run(() -> deadLetters.add(culprit.source(), culprit.record(), fault));
            } else {
                deliveries.forEach(delivery -> handle(List.of(delivery), handler));
            }
        }
    }

    private record Delivery<T>(ConsumerRecord<String, byte[]> source, T record) {}
}
