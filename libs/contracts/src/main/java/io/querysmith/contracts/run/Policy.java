package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.contracts.search.Weights;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to turn a question into searches. The model, each baseline and hindsight are all policies. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "question", value = Policy.AsTyped.class),
    @JsonSubTypes.Type(name = "keywords", value = Policy.Keywords.class),
    @JsonSubTypes.Type(name = "rm3", value = Policy.Rm3.class),
    @JsonSubTypes.Type(name = "terms", value = Policy.Terms.class),
    @JsonSubTypes.Type(name = "weighted", value = Policy.Weighted.class),
    @JsonSubTypes.Type(name = "voting", value = Policy.Voting.class),
    @JsonSubTypes.Type(name = "dense", value = Policy.Dense.class),
    @JsonSubTypes.Type(name = "hybrid", value = Policy.Hybrid.class),
    @JsonSubTypes.Type(name = "agent", value = Policy.Agent.class),
    @JsonSubTypes.Type(name = "hindsight", value = Policy.Hindsight.class)
})
public sealed interface Policy {

    /** The question as typed. */
    record AsTyped() implements Policy {}

    /** The question less its stop words and question words. */
    record Keywords() implements Policy {}

    /** The question with pseudo-relevance feedback. */
    record Rm3() implements Policy {}

    /** A policy in which a model writes the queries. */
    sealed interface OfModel extends Policy {
        String model();

        /** Absent where the model's server is left to its own defaults. */
        @Nullable
        Sampling sampling();
    }

    /** A model writes search words. With {@code knownWords}, those that no page has are dropped. */
    record Terms(
            String model,
            TermsMode mode,
            Sampling sampling,
            @JsonSetter(nulls = Nulls.AS_EMPTY) boolean knownWords) implements OfModel {
        public Terms(String model, TermsMode mode, Sampling sampling) {
            this(model, mode, sampling, false);
        }
    }

    /** A policy that searches once with each of its weights. It has several while they are being tuned. */
    sealed interface Weighing extends Policy {
        List<Weights> weights();
    }

    /** The question alone. */
    record Weighted(List<Weights> weights) implements Weighing {}

    /** The question, and the words of so many of the voter's samples. */
    record Voting(Terms voter, int samples, List<Weights> weights) implements Weighing {}

    /** The question's vector alone. */
    record Dense(EncoderRef encoder) implements Policy {}

    /**
     * The question's words, and its vector unless that has no weight.
     *
     * @param voter adds the words of so many {@code samples}; absent for the question's own alone
     */
    record Hybrid(EncoderRef encoder, @Nullable Terms voter, int samples, List<Weights> weights) implements Weighing {
        public boolean usesVector() {
            return weights.stream().anyMatch(each -> each.vector() > 0);
        }
    }

    /**
     * A model searches over several turns, by tags or by tools.
     *
     * @param server absent for the platform's own sampler
     * @param documents the blob that lists the corpus's PDFs, if the model is shown pages as images and not as text
     * @param pixels of those images, which must be the same in sampling as in training
     */
    record Agent(
            PolicyKind kind,
            String model,
            @Nullable ModelServer server,
            @Nullable Sampling sampling,
            AgentLimits limits,
            @Nullable String documents,
            @Nullable PixelLimits pixels)
            implements OfModel {
        public Agent(
                PolicyKind kind,
                String model,
                @Nullable ModelServer server,
                @Nullable Sampling sampling,
                AgentLimits limits,
                @Nullable String documents) {
            this(kind, model, server, sampling, limits, documents, null);
        }
    }

    /**
     * What the {@code pupil} should have written. The only policy that is shown evidence.
     *
     * @param answer what the pupil should say once it has seen the page; absent to teach the search alone
     */
    record Hindsight(
            OfModel pupil, PageRef goldPage, @Nullable List<String> answer) implements Policy {
        public Hindsight(OfModel pupil, PageRef goldPage) {
            this(pupil, goldPage, null);
        }
    }
}
