package io.querysmith.rollout.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.rollout.sampler.PromptTooLongException;
import io.querysmith.rollout.sampler.Sampler;
import io.querysmith.testdata.SampleRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PoliciesTest {
    private static final String QUESTION = "How do I reset the W-2 form's v1.2 password?";

    private final List<Sampler.Request> prompts = new ArrayList<>();
    private final List<Query> queries = new ArrayList<>();

    @Test
    void theBaselinesUseNoModel() {
        Stream.of(new Policy.AsTyped(), new Policy.Keywords(), new Policy.Rm3())
                .forEach(policy -> run(policy, this::writeTwoWords));

        assertThat(queries)
                .containsExactly(
                        new Query.Text(QUESTION),
                        new Query.Text("reset W 2 form's v1.2 password"),
                        new Query.Rm3(QUESTION));
        assertThat(prompts).isEmpty();
    }

    @Test
    void theModelsWordsExpandOrReplaceTheQuestion() {
        run(terms(TermsMode.EXPAND), this::writeTwoWords);
        run(terms(TermsMode.REWRITE), this::writeTwoWords);

        assertThat(queries)
                .containsExactly(new Query.Text(QUESTION + " portal expiry"), new Query.Text("portal expiry"));
    }

    @Test
    void hindsightIsWrittenAsTheModelWouldHaveWrittenIt() {
        Reply sampled = run(terms(TermsMode.EXPAND), this::writeTwoWords)
                .steps()
                .getFirst()
                .reply();
        Reply target = run(new Policy.Hindsight(TermsMode.EXPAND, new PageRef("a", 1)), this::writeTwoWords)
                .steps()
                .getFirst()
                .reply();

        assertThat(target.prompt()).isEqualTo(sampled.prompt()).isEqualTo(QUESTION + "\nSearch:");
        assertThat(target.completion()).isEqualTo(sampled.completion());
    }

    @Test
    void aQuestionThatIsTooLongForTheModelIsSearchedAsTypedAndSaysSo() {
        Attempt attempt = run(terms(TermsMode.REWRITE), _ -> {
            throw new PromptTooLongException("2000 tokens");
        });

        assertThat(queries).containsExactly(new Query.Text(QUESTION));
        assertThat(attempt.problem()).contains("Too long", "2000 tokens");
    }

    private static Policy terms(TermsMode mode) {
        return new Policy.Terms("model", mode, Sampling.greedy(12));
    }

    private Reply writeTwoWords(Sampler.Request request) {
        prompts.add(request);
        return new Reply(request.prompt(), " portal expiry", null);
    }

    private Attempt run(Policy policy, Sampler sampler) {
        return new Policies(sampler).run(SampleRecords.task(QUESTION, policy), query -> {
            queries.add(query);
            return new SearchResult("", List.of("portal", "expiry"), 0, List.of());
        });
    }
}
