package io.querysmith.rollout.policy;

import static io.querysmith.rollout.policy.ScriptedAgent.LIMITS;
import static io.querysmith.rollout.policy.ScriptedAgent.QUESTION;
import static io.querysmith.rollout.policy.ScriptedAgent.agent;
import static io.querysmith.rollout.policy.ScriptedAgent.answer;
import static io.querysmith.rollout.policy.ScriptedAgent.says;
import static io.querysmith.rollout.policy.ScriptedAgent.search;
import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.run.Finding;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.kit.model.RequestFailedException;
import org.junit.jupiter.api.Test;

/** A live question is put to the model as in evaluation, up to the search that evaluation counts. */
class ServingTest {
    private static final Policy TERMS = new Policy.Terms("model", TermsMode.REWRITE, Sampling.greedy(8));

    @Test
    void termsAreServedAsTheyAreEvaluated() {
        assertServedAsEvaluated(TERMS, 1, says(" pier"));
    }

    @Test
    void tagsGoOnUntilASearchFindsSomething() {
        assertServedAsEvaluated(
                agent(PolicyKind.TAGS, LIMITS),
                3,
                says("Hm."),
                says("<search>nothing</search>"),
                says("<search>pier</search>"));
    }

    @Test
    void toolsStopAtTheFirstSearchThatFindsSomething() {
        assertServedAsEvaluated(
                agent(PolicyKind.TOOLS, LIMITS),
                2,
                says("", search("nothing")),
                says("", search("pier"), search("quay")),
                says("", search("later")),
                says("", answer()));
    }

    @Test
    void anAgentThatNeverSearchesFindsNothing() {
        assertThat(new ScriptedAgent(says("", answer())).serve(agent(PolicyKind.TOOLS, LIMITS)))
                .isEqualTo(new Finding(SearchResult.NONE, null));
    }

    @Test
    void aQuestionTooLongForTheModelIsSearchedAsTypedAndSaysSo() {
        Finding finding = new ScriptedAgent(new RequestFailedException.PromptTooLong("Too long.")).serve(TERMS);

        assertThat(finding.search().query()).isEqualTo(QUESTION);
        assertThat(finding.problem()).contains("as typed", "Too long.");
    }

    private static void assertServedAsEvaluated(Policy policy, int turns, Object... script) {
        var evaluated = new ScriptedAgent(script);
        var served = new ScriptedAgent(script);
        SearchResult counted =
                Step.decisive(evaluated.run(policy).steps()).orElseThrow().search();

        assertThat(served.serve(policy)).isEqualTo(new Finding(counted, null));
        assertThat(counted.query()).isEqualTo("pier");
        assertThat(served.requests).isEqualTo(evaluated.requests.subList(0, turns));
    }
}
