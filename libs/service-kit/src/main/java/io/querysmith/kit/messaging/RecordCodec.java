package io.querysmith.kit.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import io.querysmith.kit.trace.Trace;
import org.jspecify.annotations.Nullable;

/** Turns topic records into JSON and back. */
public final class RecordCodec {
    /** A little under the broker's default limit for a message. */
    public static final int MAX_BYTES = 1_000_000;

    private static final String CURRENT_VERSION = "{\"schema_version\":" + TopicRecord.SCHEMA_VERSION + ",";

    private RecordCodec() {}

    /** Refuses an oversized record here, where its author can fail, and not in the outbox, which it would block. */
    public static <T extends TopicRecord> Envelope encode(Topic<T> topic, T record) {
        String json = Json.write(record);
        int bytes = json.getBytes(UTF_8).length;
        if (bytes > MAX_BYTES) {
            throw new IllegalArgumentException("The record %s for %s has %d bytes, and the limit is %d"
                    .formatted(record.id(), topic.name(), bytes, MAX_BYTES));
        }
        return new Envelope(topic.name(), record.key(), json, Trace.current());
    }

    /** Throws {@link IllegalArgumentException} with the reason if the bytes are no record of this topic. */
    public static <T extends TopicRecord> T decode(Topic<T> topic, byte @Nullable [] value) {
        if (value == null) {
            throw new IllegalArgumentException("The record has no value");
        }
        String json = new String(value, UTF_8);
        // Our own records begin so, and need not be parsed twice.
        if (!json.startsWith(CURRENT_VERSION)) {
            requireKnown(Json.read(json, Version.class));
        }
        return Json.read(json, topic.type());
    }

    private static void requireKnown(@Nullable Version version) {
        if (version == null || version.schemaVersion() > TopicRecord.SCHEMA_VERSION) {
            throw new IllegalArgumentException(
                    "The record is not of schema version " + TopicRecord.SCHEMA_VERSION + " or earlier");
        }
    }

    private record Version(int schemaVersion) {}
}
