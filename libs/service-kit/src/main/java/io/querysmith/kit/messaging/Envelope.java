package io.querysmith.kit.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.kit.trace.Trace;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** An encoded record, where it goes, and the place in a trace that it comes from. */
public record Envelope(
        String topic, String key, String json, @Nullable String traceparent) {
    ProducerRecord<String, String> toRecord() {
        var record = new ProducerRecord<>(topic, key, json);
        if (traceparent != null) {
            record.headers().add(Trace.HEADER, traceparent.getBytes(UTF_8));
        }
        return record;
    }
}
