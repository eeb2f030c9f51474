package io.querysmith.contracts.topic;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.ShownPage;
import java.util.List;

/** Answers the {@link SearchRequest} of the same id. */
public record SearchReply(String id, Outcome outcome) implements TopicRecord {

    /** Keeps a search that found nothing apart from one that did not run. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(name = "searched", value = Searched.class),
        @JsonSubTypes.Type(name = "preparing", value = Preparing.class),
        @JsonSubTypes.Type(name = "refused", value = Refused.class),
        @JsonSubTypes.Type(name = "fault", value = Fault.class)
    })
    public sealed interface Outcome {}

    /** {@code shown} has the content of the first hits, if that was asked for. */
    public record Searched(SearchResult result, List<ShownPage> shown) implements Outcome {}

    /** The index is being built, or a page is being drawn: ask again. */
    public record Preparing() implements Outcome {}

    /** The query does not suit its index, or the encoder refuses the pages. Asking again would meet the same. */
    public record Refused(String message) implements Outcome {}

    public record Fault(String message) implements Outcome {}
}
