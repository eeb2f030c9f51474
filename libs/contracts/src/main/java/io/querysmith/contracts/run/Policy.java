package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.search.TermsMode;

/** A way to turn a question into a search. The model, each baseline and hindsight are all policies. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "question", value = Policy.AsTyped.class),
    @JsonSubTypes.Type(name = "keywords", value = Policy.Keywords.class),
    @JsonSubTypes.Type(name = "rm3", value = Policy.Rm3.class),
    @JsonSubTypes.Type(name = "terms", value = Policy.Terms.class),
    @JsonSubTypes.Type(name = "hindsight", value = Policy.Hindsight.class)
})
public sealed interface Policy {

    /** The question as typed. */
    record AsTyped() implements Policy {}

    /** The question less its stop words and question words. */
    record Keywords() implements Policy {}

    /** The question with pseudo-relevance feedback. */
    record Rm3() implements Policy {}

    /** A model writes search words. */
    record Terms(String model, TermsMode mode, Sampling sampling) implements Policy {}

    /** What {@link Terms} should have written. The only policy that is shown evidence. */
    record Hindsight(TermsMode mode, PageRef goldPage) implements Policy {}
}
