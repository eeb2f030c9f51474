package io.querysmith.kit.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends records, and returns once the broker has them. A record that follows a database change takes the outbox. */
@ApplicationScoped
public class Publisher {
    private static final Duration CLOSE_LIMIT = Duration.ofSeconds(2);

    private static final Map<String, Object> SETTINGS = Map.of(
            ProducerConfig.ACKS_CONFIG,
            "all",
            ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
            true,
            ProducerConfig.COMPRESSION_TYPE_CONFIG,
            "lz4",
            // Each batch wakes every consumer, and the default of 16 kB holds one trajectory.
            ProducerConfig.BATCH_SIZE_CONFIG,
            1 << 19,
            // Time enough to put one call's records into one batch. Only sendWithOthers waits it out.
            ProducerConfig.LINGER_MS_CONFIG,
            20);

    /** Kafka's own client, since a messaging channel cannot flush, and hands each record to another thread. */
    private final Producer<String, String> producer;

    private final TopicCounters published;

    Publisher(@Identifier("default-kafka-broker") Map<String, Object> connection, MeterRegistry meters) {
        Map<String, Object> settings = new HashMap<>(connection);
        settings.putAll(SETTINGS);
        this.producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
        this.published = new TopicCounters(meters, "querysmith.records.published");
    }

    public <T extends TopicRecord> void send(Topic<T> topic, T record) {
        send(topic, List.of(record));
    }

    public <T extends TopicRecord> void send(Topic<T> topic, List<T> records) {
        send(records.stream().map(record -> RecordCodec.encode(topic, record)).toList());
    }

    public void send(List<Envelope> envelopes) {
        CompletableFuture<?>[] acknowledgements =
                envelopes.stream().map(this::enqueue).toArray(CompletableFuture<?>[]::new);
        if (acknowledgements.length > 0) {
            producer.flush();
        }
        CompletableFuture.allOf(acknowledgements).join();
    }

    /** For a record of which many threads send one each: it waits a moment, so that they travel together. */
    public <T extends TopicRecord> void sendWithOthers(Topic<T> topic, T record) {
        enqueue(RecordCodec.encode(topic, record)).join();
    }

    /** Reports something that no database change goes with, such as progress. */
    public void report(String runId, RunEvent.Detail detail) {
        send(Topic.RUN_EVENTS, RunEvent.of(runId, detail));
    }

    @PreDestroy
    void close() {
        producer.close(CLOSE_LIMIT);
    }

    private CompletableFuture<Envelope> enqueue(Envelope envelope) {
        var acknowledgement = new CompletableFuture<Envelope>();
        var _ = producer.send(envelope.toRecord(), (_, fault) -> {
            if (fault == null) {
                published.add(envelope.topic(), 1);
                acknowledgement.complete(envelope);
            } else {
                acknowledgement.completeExceptionally(fault);
            }
        });
        // Without a broker each record would wait a minute for its topic's partitions, so the first failure ends the
        // call.
        if (acknowledgement.isCompletedExceptionally()) {
            throw new CompletionException(acknowledgement.exceptionNow());
        }
        return acknowledgement;
    }
}
