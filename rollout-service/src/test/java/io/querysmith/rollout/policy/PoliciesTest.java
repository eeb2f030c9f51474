package io.querysmith.rollout.policy;

import static io.querysmith.rollout.policy.ScriptedAgent.LIMITS;
import static io.querysmith.rollout.policy.ScriptedAgent.QUESTION;
import static io.querysmith.rollout.policy.ScriptedAgent.agent;
import static io.querysmith.rollout.policy.ScriptedAgent.answer;
import static io.querysmith.rollout.policy.ScriptedAgent.says;
import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.AgentLimits;
import io.querysmith.contracts.run.Answer;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.contracts.search.Weights;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.rollout.sampler.Sampler;
import io.querysmith.testdata.SampleRecords;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PoliciesTest {
    private static final PageRef GOLD = new PageRef("a", 1);

    @Test
    void theSameSamplesVoteWithEachOfTheWeights() {
        var weights = new Weights(1, false, 0, 0, 1.2, 0.75, 1);
        List<Query> queries = new ArrayList<>();

        var policy = new Policy.Voting(terms(TermsMode.EXPAND), 2, List.of(weights, weights.withModel(2)));

        Attempt attempt = Policies.run(
                SampleRecords.task(QUESTION, policy),
                new Models(
                        (_, samples) -> Stream.of(" pier", " quay", " third")
                                .limit(samples)
                                .map(words -> new Sampler.Sampled(Reply.ofText("", words, null), false, Duration.ZERO))
                                .toList(),
                        null),
                (query, _) -> {
                    queries.add(query);
                    return new SearchReply.Searched(SearchResult.NONE, List.of());
                });

        assertThat(attempt.steps()).hasSize(2);
        assertThat(queries)
                .isEqualTo(policy.weights().stream()
                        .map(each -> new Query.Weighted(QUESTION, List.of(" pier", " quay"), each))
                        .toList());
    }

    @Test
    void theBaselinesUseNoModel() {
        var model = new ScriptedAgent();
        Stream.of(new Policy.AsTyped(), new Policy.Keywords(), new Policy.Rm3()).forEach(model::run);

        assertThat(model.queries)
                .containsExactly(new Query.Text(QUESTION), new Query.Text("long pier"), new Query.Rm3(QUESTION));
    }

    @Test
    void keywordsKeepDotsAndApostrophesInsideWords() {
        assertThat(Keywords.of("How do I reset the W-2 form's v1.2 password?"))
                .isEqualTo("reset W 2 form's v1.2 password");
    }

    @Test
    void theModelsWordsExpandOrReplaceTheQuestion() {
        var model = new ScriptedAgent(says(" pier length"), says(" pier length"));
        model.run(terms(TermsMode.EXPAND));
        model.run(terms(TermsMode.REWRITE));

        assertThat(model.queries)
                .containsExactly(new Query.Text(QUESTION + " pier length"), new Query.Text("pier length"));
    }

    @Test
    void hindsightIsWrittenAsTheModelWouldHaveWrittenIt() {
        var model = new ScriptedAgent(says(" pier length"));
        Reply sampled = firstReply(model.run(terms(TermsMode.EXPAND)));

        assertThat(firstReply(model.run(new Policy.Hindsight(terms(TermsMode.EXPAND), GOLD))))
                .isEqualTo(sampled);
        assertThat(sampled.prompt()).isEqualTo(new Prompt.Text(QUESTION + "\nSearch:"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"TAGS", "TOOLS"})
    void anAgentIsTrainedOnThePromptThatItIsServedAndOnAReplyThatItsOwnParserReads(PolicyKind kind) {
        Reply taught = firstReply(new ScriptedAgent().run(new Policy.Hindsight(agent(kind, LIMITS), GOLD)));

        var model = new ScriptedAgent(taught.message(), says("", answer()));
        Step served = model.run(agent(kind, LIMITS)).steps().getFirst();

        assertThat(served.reply()).isEqualTo(taught);
        assertThat(served.flaw()).isNull();
        assertThat(model.queries).containsExactly(new Query.Text("pier length"));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void hindsightAnswersInTheContextThatTheModelWouldHave(int maxTurns) {
        Policy.Agent pupil = agent(PolicyKind.TOOLS, new AgentLimits(maxTurns, 3, 300, 65_536, 1, true));
        var page = new PageRef("pier length2", 1);
        List<Step> taught = new ScriptedAgent()
                .run(new Policy.Hindsight(pupil, page, List.of("212 m")))
                .steps();

        var model = new ScriptedAgent(
                taught.stream().map(step -> step.reply().message()).toArray());

        assertThat(model.run(pupil).steps()).isEqualTo(taught);
        assertThat(taught.getLast().answer()).isEqualTo(new Answer(List.of("212 m"), List.of(page)));
        assertThat(model.images(1)).contains(page.file());
    }

    @Test
    void hindsightAnswersOnlyFromAPageThatIsInSight() {
        var cramped = new AgentLimits(5, 3, 300, 11_000, 1, true);
        var smallImages =
                new Policy.Agent(PolicyKind.TOOLS, "m", null, null, cramped, "pdfs", new PixelLimits(null, 65_536L));

        assertThat(stepsOfHindsight(agent(PolicyKind.TOOLS, LIMITS), "never found"))
                .isOne();
        assertThat(stepsOfHindsight(agent(PolicyKind.TOOLS, cramped), "pier length1"))
                .isOne();
        assertThat(stepsOfHindsight(smallImages, "pier length1")).isEqualTo(2);
    }

    @Test
    void underStrictSearchAQuestionThatSharesNoWordWithItsPageIsTaughtThePagesOwn() {
        QuestionTask ranked = SampleRecords.task(QUESTION, new Policy.Hindsight(agent(PolicyKind.TAGS, LIMITS), GOLD));
        var strict = new QuestionTask(
                "id",
                ranked.batch(),
                "q",
                QUESTION,
                Systems.HINDSIGHT,
                0,
                ranked.policy(),
                new IndexRef(SearchMode.STRICT, "pages", null),
                1);
        Query pagesOwn = new Query.Hindsight(QUESTION, GOLD, TermsMode.EXPAND);

        Attempt attempt = Policies.run(
                strict,
                new Models(null, null),
                (query, _) -> new SearchReply.Searched(
                        new SearchResult("", query.equals(pagesOwn) ? List.of("quay") : List.of(), 0, List.of()),
                        List.of()));

        assertThat(firstReply(attempt).message().text()).isEqualTo("<search>quay</search>");
    }

    @Test
    void aQuestionThatIsTooLongForTheModelIsSearchedAsTypedAndSaysSo() {
        var model = new ScriptedAgent(new RequestFailedException.PromptTooLong("2000 tokens"));

        assertThat(model.run(terms(TermsMode.REWRITE)).problem()).contains("as typed", "2000 tokens");
        assertThat(model.queries).containsExactly(new Query.Text(QUESTION));
    }

    @Test
    void tagsAreCorrectedUntilAQueryFindsSomething() {
        var model = new ScriptedAgent(
                says("I wonder."),
                says("<search>nothing</search>"),
                says("<think>Not <search>this</search>.</think><search> pier </search>"));

        Attempt attempt = model.run(agent(PolicyKind.TAGS, LIMITS));

        assertThat(attempt.steps())
                .extracting(Step::action)
                .containsExactly(Step.Action.TEXT_RESPONSE, Step.Action.SEARCH, Step.Action.SEARCH);
        assertThat(model.queries).containsExactly(new Query.Text("nothing"), new Query.Text("pier"));
        assertThat(model.context(1).getLast().text()).contains("no query", QUESTION);
        assertThat(model.context(2).getLast().text()).contains("found nothing", QUESTION);
    }

    @Test
    void withoutItsSystemPromptTagsIsPromptedAsDragsRowsAre() {
        var model = new ScriptedAgent(says("<search>pier</search>"));
        model.run(agent(PolicyKind.TAGS, new AgentLimits(5, 3, 300, 65_536, 1, false)));

        assertThat(model.context(0))
                .containsExactly(Message.of(Message.Role.USER, "<question>" + QUESTION + "</question>"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <think> why </think> rest      |       | why
            why</think> rest               |       | why
            Reasoning: why                 |       | why
            <think>tagged</think>          | field | field
            <think></think> rest           |       |
            """)
    void reasoningComesFromTheServersFieldOrTagsOrALabel(String content, String field, String expected) {
        assertThat(Reasoning.of(Message.assistant(content, field, List.of()))).isEqualTo(Optional.ofNullable(expected));
    }

    private static Policy.Terms terms(TermsMode mode) {
        return new Policy.Terms("model", mode, Sampling.greedy(12));
    }

    private static int stepsOfHindsight(Policy.Agent pupil, String goldFile) {
        return new ScriptedAgent()
                .run(new Policy.Hindsight(pupil, new PageRef(goldFile, 1), List.of("212 m")))
                .steps()
                .size();
    }

    private static Reply firstReply(Attempt attempt) {
        return attempt.steps().getFirst().reply();
    }
}
