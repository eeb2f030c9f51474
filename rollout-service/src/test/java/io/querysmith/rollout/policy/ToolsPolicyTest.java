package io.querysmith.rollout.policy;

import static io.querysmith.rollout.policy.ScriptedAgent.LIMITS;
import static io.querysmith.rollout.policy.ScriptedAgent.agent;
import static io.querysmith.rollout.policy.ScriptedAgent.answer;
import static io.querysmith.rollout.policy.ScriptedAgent.call;
import static io.querysmith.rollout.policy.ScriptedAgent.says;
import static io.querysmith.rollout.policy.ScriptedAgent.search;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Message.Role;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.AgentLimits;
import io.querysmith.contracts.run.Answer;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Step;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.rollout.sampler.Sampler;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ToolsPolicyTest {
    private static final Policy TOOLS = agent(PolicyKind.TOOLS, LIMITS);
    private static final Policy TWO_TURNS = agent(PolicyKind.TOOLS, new AgentLimits(2, 3, 300, 65_536, 1, true));
    private static final Answer ANSWER = new Answer(List.of("212 m"), List.of(new PageRef("pier1", 1)));

    @Test
    void theModelSeesEveryPageThatItHasFoundAndThenAnswers() {
        var model = new ScriptedAgent(
                says("<think>why</think>", search("pier")), says("", search("quay")), says("", answer()));

        Attempt attempt = model.run(TOOLS);

        assertThat(attempt.problem()).isNull();
        assertThat(attempt.steps().getFirst().reasoning()).isEqualTo("why");
        assertThat(attempt.steps().getLast().answer()).isEqualTo(ANSWER);
        assertThat(model.context(1))
                .extracting(Message::role)
                .containsExactly(Role.SYSTEM, Role.USER, Role.ASSISTANT, Role.TOOL, Role.USER);
        assertThat(model.images(2)).containsExactly("pier1", "pier2", "pier3", "quay1", "quay2", "quay3");
        assertThat(attempt.steps().get(1).reply().prompt())
                .isEqualTo(model.requests.get(1).prompt());
    }

    @Test
    void everyCallOfATurnIsKeptUntilAnAnswer() {
        var model = new ScriptedAgent(
                says("", search("pier"), search("quay")), says("", search("jetty"), answer(), search("late")));

        assertThat(model.run(TOOLS).steps()).extracting(Step::turn).containsExactly(1, 1, 2, 2);
        assertThat(model.queries).hasSize(3);
        assertThat(model.context(1))
                .extracting(Message::role)
                .endsWith(Role.ASSISTANT, Role.TOOL, Role.TOOL, Role.USER, Role.USER);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            search_documents | {"query":       | SEARCH  | 'query' string
            search_documents | {"q": "pier"}   | SEARCH  | 'query' string
            search_documents | {"query": [1]}  | SEARCH  | 'query' string
            provide_answer   | 212 m           | ANSWER  | JSON object
            browse           | {}              | UNKNOWN | no such tool
            """)
    void aFaultyCallIsToldToTheModelWhichGoesOn(String tool, String arguments, Step.Action action, String feedback) {
        var model = new ScriptedAgent(says("", call(tool, arguments)), says("", answer()));

        Attempt attempt = model.run(TOOLS);

        assertThat(attempt.steps()).extracting(Step::action).containsExactly(action, Step.Action.ANSWER);
        assertThat(attempt.steps().getFirst().flaw()).contains(feedback);
        assertThat(model.context(1).getLast().text()).contains(feedback);
        assertThat(Answers.jsonObject(
                        model.context(1).get(2).calls().getFirst().function().arguments()))
                .isPresent();
    }

    @Test
    void anAnswerOfTheWrongTypesIsMendedAndAUselessCitationLeftOut() {
        var model = new ScriptedAgent(
                says(
                        "",
                        call(
                                "provide_answer",
                                "{\"answer\": 407, \"citations\": [\"a.pdf:3\", \"see above\", {\"file\": \"b\", \"page\": \"2\"}]}")));

        Step step = model.run(TOOLS).steps().getFirst();

        assertThat(step.answer())
                .isEqualTo(new Answer(List.of("407"), List.of(new PageRef("a.pdf", 3), new PageRef("b", 2))));
        assertThat(step.flaw()).contains("citation");
    }

    @ParameterizedTest
    @ValueSource(strings = {"The answer is 407", "<think>Answer: 407</think>", "<think>\nAnswer: 407, and so"})
    void textIsNoAnswerWhileTurnsAreLeftAndGetsFeedback(String text) {
        var model = new ScriptedAgent(says(text), says("", answer()));

        assertThat(model.run(TOOLS).steps())
                .extracting(Step::action)
                .containsExactly(Step.Action.TEXT_RESPONSE, Step.Action.ANSWER);
        assertThat(model.context(1).getLast().text()).startsWith("No tool was called");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Here: {\"answer\": \"407\"}",
                "I looked.\n**Answer:** 407",
                "<think>The answer is 9.</think> 407"
            })
    void onTheLastTurnTheAnswerIsDemandedAndReadFromText(String text) {
        var model = new ScriptedAgent(says("", search("pier")), says(text));

        assertThat(model.run(TWO_TURNS).steps().getLast().answer().items()).containsExactly("407");
        assertThat(model.requests).extracting(Sampler.Request::forcedTool).containsExactly(null, "provide_answer");
        assertThat(model.context(1).getLast().text()).contains("last turn");
    }

    @Test
    void textThatWasCutOffIsNoAnswerEvenOnTheLastTurn() {
        var model = new ScriptedAgent(says("", search("pier")), says("Let me see.\nAnswer: 9, or perhaps"));
        model.cutOff = true;

        assertThat(model.run(TWO_TURNS).steps().getLast().action()).isEqualTo(Step.Action.TEXT_RESPONSE);
    }

    @Test
    void aServerThatCannotForceAToolIsAskedAgainWithout() {
        var model = new ScriptedAgent(says("", search("pier")), new RequestFailedException("no"), says("", answer()));

        assertThat(model.run(TWO_TURNS).steps().getLast().answer()).isEqualTo(ANSWER);
        assertThat(model.requests)
                .extracting(Sampler.Request::forcedTool)
                .containsExactly(null, "provide_answer", null);
    }

    @Test
    void runningOutOfTurnsIsSaid() {
        assertThat(new ScriptedAgent(says("", search("a")), says("", search("b")))
                        .run(TWO_TURNS)
                        .problem())
                .contains("no answer in 2 turns");
    }

    @Test
    void aFailedRequestOrATimeoutEndsTheQuestionAndKeepsItsSteps() {
        Attempt failed = new ScriptedAgent(says("", search("pier")), new RequestFailedException("HTTP 400")).run(TOOLS);
        var slow = new ScriptedAgent(says("", search("pier")), says("", search("quay")));
        slow.timePerTurn = Duration.ofSeconds(200);
        Attempt timedOut = slow.run(TOOLS);

        assertThat(failed)
                .extracting(attempt -> attempt.steps().size(), Attempt::problem)
                .containsExactly(1, "HTTP 400");
        assertThat(timedOut.steps()).hasSize(2);
        assertThat(timedOut.problem()).contains("ran out of time");
        assertThat(slow.requests)
                .extracting(request -> request.timeLimit().toSeconds())
                .containsExactly(300L, 100L);
    }

    @Test
    void anOutageGivesNoTrajectory() {
        assertThatThrownBy(() -> new ScriptedAgent(new OutageException("down", new IOException())).run(TOOLS))
                .isInstanceOf(OutageException.class);
    }

    @Test
    void overTheBudgetWholeOldPagesAreDroppedAndTheStepSaysSo() {
        var model = new ScriptedAgent(says("", search("pier")), says("", search("quay")), says("", answer()));

        Attempt attempt = model.run(agent(PolicyKind.TOOLS, new AgentLimits(5, 3, 300, 20_000, 1, true)));

        assertThat(model.images(2)).containsExactly("pier3", "quay1", "quay2", "quay3");
        assertThat(attempt.steps().getLast().droppedPages())
                .extracting(PageRef::file)
                .containsExactly("pier1", "pier2");
    }

    @Test
    void soAreTheyWhenTheServerFindsThePromptTooLong() {
        var tooLong = new RequestFailedException.PromptTooLong("too long");
        var model = new ScriptedAgent(says("", search("pier")), tooLong, tooLong, says("", answer()));

        assertThat(model.run(TOOLS).steps().getLast().droppedPages()).hasSize(2);
        assertThat(model.images(3)).containsExactly("pier3");
        assertThat(new ScriptedAgent(tooLong).run(TOOLS).problem()).isEqualTo("too long");
    }
}
