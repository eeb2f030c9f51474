package io.querysmith.contracts.search;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.querysmith.contracts.data.PageRef;
import java.util.List;

/** What to search for. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "text", value = Query.Text.class),
    @JsonSubTypes.Type(name = "rm3", value = Query.Rm3.class),
    @JsonSubTypes.Type(name = "known", value = Query.Known.class),
    @JsonSubTypes.Type(name = "weighted", value = Query.Weighted.class),
    @JsonSubTypes.Type(name = "dense", value = Query.Dense.class),
    @JsonSubTypes.Type(name = "hybrid", value = Query.Hybrid.class),
    @JsonSubTypes.Type(name = "hindsight", value = Query.Hindsight.class)
})
public sealed interface Query {

    /** Any string at all. */
    record Text(String text) implements Query {}

    /** The text, widened with words from its own first hits. */
    record Rm3(String text) implements Query {}

    /** The text less the words that no page has, any of which would leave a strict search empty. */
    record Known(String text) implements Query {}

    /**
     * A question for a ranked index that is enriched.
     *
     * @param votes texts whose words are added, each word weighing the share of the texts that hold it
     */
    record Weighted(String question, List<String> votes, Weights weights) implements Query {}

    /**
     * A vector alone, for a hybrid index.
     *
     * @param text what it was made of, which is shown and not searched
     */
    record Dense(String text, Embedding vector) implements Query {}

    /** Words and a vector, for a hybrid index that is enriched. The words' weights say how much the vector counts. */
    record Hybrid(Weighted words, Embedding vector) implements Query {}

    /** The question with words chosen by reading its gold page. For training questions only. */
    record Hindsight(String question, PageRef goldPage, TermsMode mode) implements Query {}
}
