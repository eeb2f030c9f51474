package io.querysmith.contracts.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;

/** Something that the API stores and lists. */
@JsonPropertyOrder({"id", "object"})
public interface Resource {
    String id();

    /** The kind of resource, such as {@code file}. */
    @JsonProperty(value = "object", access = JsonProperty.Access.READ_ONLY)
    String object();

    /** Seconds since the epoch. */
    long createdAt();
}
