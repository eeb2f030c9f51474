package io.querysmith.rollout.policy;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.search.Query;
import io.querysmith.kit.model.Embedder;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.rollout.sampler.Sampler;
import java.util.List;

/** The policies in which an encoder reads the question. */
final class VectorPolicy {
    private VectorPolicy() {}

    static Attempt alone(String question, Policy.Dense policy, Embedder embedder, Searcher searcher) {
        try {
            return Attempt.of(
                    null, searcher.search(new Query.Dense(question, embed(question, policy.encoder(), embedder))));
        } catch (RequestFailedException e) {
            return new Attempt(List.of(), "It has no vector. " + e.getMessage());
        }
    }

    /** Where the vector has no weight, the encoder is not asked. */
    static Attempt withWords(String question, Policy.Hybrid policy, long seed, Models models, Searcher searcher) {
        if (!policy.usesVector()) {
            return words(question, policy, seed, models.sampler(), searcher);
        }
        Embedding vector;
        try {
            vector = embed(question, policy.encoder(), models.embedder());
        } catch (RequestFailedException e) {
            return new Attempt(
                    words(question, policy, seed, models.sampler(), searcher).steps(),
                    "It was searched without its vector. " + e.getMessage());
        }
        Searcher adding = (query, show) -> searcher.search(
                query instanceof Query.Weighted words && words.weights().vector() > 0
                        ? new Query.Hybrid(words, vector)
                        : query,
                show);
        return words(question, policy, seed, models.sampler(), adding);
    }

    private static Attempt words(String question, Policy.Hybrid policy, long seed, Sampler sampler, Searcher searcher) {
        Policy.Terms voter = policy.voter();
        return voter == null
                ? new Attempt(WeightedSteps.of(question, List.of(), policy, searcher), null)
                : TermsPolicy.vote(
                        question,
                        new Policy.Voting(voter, policy.samples(), policy.weights()),
                        seed,
                        sampler,
                        searcher);
    }

    private static Embedding embed(String question, EncoderRef encoder, Embedder embedder) {
        return embedder.embed(encoder, List.of(question)).getFirst();
    }
}
