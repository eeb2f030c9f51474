package io.querysmith.contracts.topic;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.querysmith.contracts.search.SearchResult;

/** Answers the {@link SearchRequest} of the same id. */
public record SearchReply(String id, Outcome outcome) implements TopicRecord {

    /** Keeps a search that found nothing apart from one that did not run. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(name = "searched", value = Searched.class),
        @JsonSubTypes.Type(name = "indexing", value = Indexing.class),
        @JsonSubTypes.Type(name = "fault", value = Fault.class)
    })
    public sealed interface Outcome {}

    public record Searched(SearchResult result) implements Outcome {}

    /** The index is being built: ask again. */
    public record Indexing() implements Outcome {}

    public record Fault(String message) implements Outcome {}
}
