package io.querysmith.store.outbox;

import io.querysmith.kit.messaging.Envelope;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.jspecify.annotations.Nullable;

/** A record that is committed but not yet sent. */
@Entity
class OutboxEntry {
    @Id
    long position;

    String topic;
    String recordKey;
    String payload;

    @Nullable
    String traceparent;

    Envelope envelope() {
        return new Envelope(topic, recordKey, payload, traceparent);
    }
}
