package io.querysmith.contracts.topic;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;

/** A record of a public topic. Delivery is at least once: records with equal ids are the same record. */
@JsonPropertyOrder({"schema_version", "id"})
public interface TopicRecord {
    int SCHEMA_VERSION = 1;

    String id();

    @JsonProperty(value = "schema_version", access = JsonProperty.Access.READ_ONLY)
    default int schemaVersion() {
        return SCHEMA_VERSION;
    }

    /** Records with equal keys stay in order. */
    default String key() {
        return id();
    }
}
