package io.querysmith.kit.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;

/** Sends records, and returns once the broker has them. A record that follows a database change takes the outbox. */
@ApplicationScoped
public class Publisher {
    private final Emitter<ProducerRecord<String, String>> emitter;
    private final TopicCounters published;

    // Every caller waits for its own records, which is what bounds the buffer.
    Publisher(
            @Channel("records") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    Emitter<ProducerRecord<String, String>> emitter,
            MeterRegistry meters) {
        this.emitter = emitter;
        this.published = new TopicCounters(meters, "querysmith.records.published");
    }

    public <T extends TopicRecord> void send(Topic<T> topic, T record) {
        send(topic, List.of(record));
    }

    public <T extends TopicRecord> void send(Topic<T> topic, List<T> records) {
        send(records.stream().map(record -> RecordCodec.encode(topic, record)).toList());
    }

    public void send(List<Envelope> envelopes) {
        CompletableFuture<?>[] acknowledgements = envelopes.stream()
                .map(envelope -> emitter.send(envelope.toRecord()))
                .map(CompletionStage::toCompletableFuture)
                .toArray(CompletableFuture<?>[]::new);
        CompletableFuture.allOf(acknowledgements).join();
        envelopes.forEach(envelope -> published.add(envelope.topic(), 1));
    }

    /** Reports something that no database change goes with, such as progress. */
    public void report(String runId, RunEvent.Detail detail) {
        send(Topic.RUN_EVENTS, RunEvent.of(runId, detail));
    }
}
