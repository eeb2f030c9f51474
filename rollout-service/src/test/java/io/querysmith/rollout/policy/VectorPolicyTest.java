package io.querysmith.rollout.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.Weights;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.kit.model.Embedder;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.rollout.sampler.Sampler;
import io.querysmith.testdata.SampleRecords;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VectorPolicyTest {
    private static final EncoderRef ENCODER = new EncoderRef("encoder", "", "");
    private static final Embedding VECTOR = Embedding.of(1, 0);
    private static final Weights WORDS = new Weights(1, true, 0, 0, 2, 1, 0);

    private final List<Query> queries = new ArrayList<>();
    private final List<String> embedded = new ArrayList<>();

    @Test
    void manyWeightsAskTheEncoderOnce() {
        run(new Policy.Hybrid(ENCODER, null, 0, List.of(WORDS, WORDS.withVector(1), WORDS.withVector(2))), this::embed);

        assertThat(embedded).containsExactly("why");
        assertThat(queries)
                .containsExactly(
                        words(WORDS),
                        new Query.Hybrid(words(WORDS.withVector(1)), VECTOR),
                        new Query.Hybrid(words(WORDS.withVector(2)), VECTOR));
    }

    @Test
    void aVectorWithoutWeightCostsNothing() {
        run(new Policy.Hybrid(ENCODER, null, 0, List.of(WORDS)), this::embed);

        assertThat(embedded).isEmpty();
        assertThat(queries).containsExactly(words(WORDS));
    }

    @Test
    void theWritersWordsGoWithTheVector() {
        Weights weights = WORDS.withVector(1).withModel(1);

        run(new Policy.Hybrid(ENCODER, SampleRecords.TERMS, 1, List.of(weights)), this::embed);

        assertThat(queries)
                .containsExactly(new Query.Hybrid(new Query.Weighted("why", List.of(" because"), weights), VECTOR));
    }

    @Test
    void aQuestionThatTheEncoderRefusesIsSearchedByItsWordsIfAtAll() {
        Embedder refusing = (_, _) -> {
            throw new RequestFailedException("Too long.");
        };

        assertThat(run(new Policy.Dense(ENCODER), refusing))
                .isEqualTo(new Attempt(List.of(), "It has no vector. Too long."));
        assertThat(run(new Policy.Hybrid(ENCODER, null, 0, List.of(WORDS.withVector(1))), refusing)
                        .problem())
                .contains("without its vector");
        assertThat(queries).containsExactly(words(WORDS.withVector(1)));
    }

    private Attempt run(Policy policy, Embedder embedder) {
        Sampler sampler =
                (_, _) -> List.of(new Sampler.Sampled(Reply.ofText("why", " because", null), false, Duration.ZERO));
        return Policies.run(SampleRecords.task("why", policy), new Models(sampler, embedder), (query, _) -> {
            queries.add(query);
            return new SearchReply.Searched(SearchResult.NONE, List.of());
        });
    }

    private List<Embedding> embed(EncoderRef encoder, List<String> texts) {
        embedded.addAll(texts);
        return List.of(VECTOR);
    }

    private static Query.Weighted words(Weights weights) {
        return new Query.Weighted("why", List.of(), weights);
    }
}
