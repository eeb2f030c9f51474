package io.querysmith.kit.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeExecutor;
import dev.failsafe.RetryPolicy;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.querysmith.contracts.topic.RunRecord;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import io.querysmith.kit.ThisService;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.trace.RunScopes;
import io.querysmith.kit.trace.Trace;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.eclipse.microprofile.health.Liveness;
import org.jspecify.annotations.Nullable;

/**
 * Hands polled records to a handler, so that no record is lost and none blocks its partition.
 *
 * <p>While Kafka or PostgreSQL is away the handler is retried. A record that cannot be read or handled goes to
 * {@code dead-letters}. A handler may therefore see a record twice, and must apply it once.
 */
@Startup
@ApplicationScoped
public class Inbox {
    private final DeadLetters deadLetters;
    private final ConsumerLiveness liveness;
    private final ThisService service;
    private final RunScopes scopes;
    private final TopicCounters consumed;
    private final FailsafeExecutor<Object> patiently;

    Inbox(
            DeadLetters deadLetters,
            @Liveness ConsumerLiveness liveness,
            ThisService service,
            RunScopes scopes,
            MeterRegistry meters) {
        this.scopes = scopes;
        this.consumed = new TopicCounters(meters, "querysmith.records.consumed");
        this.deadLetters = deadLetters;
        this.liveness = liveness;
        this.service = service;
        this.patiently = Failsafe.with(RetryPolicy.builder()
                .handleIf((Throwable fault) -> Faults.isPassing(fault) && !service.isStopping())
                .withBackoff(Duration.ofMillis(200), Duration.ofSeconds(5))
                .withMaxRetries(-1)
                .build());
    }

    /** The handler is given the records of one run at a time, in their order. */
    public <T extends TopicRecord> void receive(
            Iterable<ConsumerRecord<String, byte[]>> polled, Topic<T> topic, Consumer<List<T>> handler) {
        liveness.watch(topic, () -> {
            for (List<Delivery<T>> ofRun : byRun(decode(polled, topic))) {
                Delivery<T> first = ofRun.getFirst();
                scopes.inSpan(
                        "process " + topic.name(), first.runId(), first.traceparent(), () -> handle(ofRun, handler));
                consumed.add(topic.name(), ofRun.size());
            }
        });
    }

    private static <T> Collection<List<Delivery<T>>> byRun(List<Delivery<T>> deliveries) {
        return deliveries.stream()
                .collect(Collectors.groupingBy(
                        delivery -> Optional.ofNullable(delivery.runId()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private <T extends TopicRecord> List<Delivery<T>> decode(
            Iterable<ConsumerRecord<String, byte[]>> polled, Topic<T> topic) {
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

    private record Delivery<T>(ConsumerRecord<String, byte[]> source, T record) {
        @Nullable
        String runId() {
            return record instanceof RunRecord ofRun ? ofRun.runId() : null;
        }

        @Nullable
        String traceparent() {
            Header header = source.headers().lastHeader(Trace.HEADER);
            return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
        }
    }
}
