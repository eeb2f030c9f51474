package io.querysmith.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.rollout.policy.Attempt;
import io.querysmith.testdata.SampleRecords;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrajectoriesTest {
    private static final String MEGABYTE = "x".repeat(1 << 20);
    private static final QuestionTask TASK = SampleRecords.task(
            "q",
            new Policy.Agent(
                    PolicyKind.TAGS,
                    "m",
                    null,
                    null,
                    Recipe.named("quick").agent().limits(),
                    null));

    @Test
    void promptsThatAreTooLargeForARecordGoAndTheSearchesStay() {
        Trajectory trajectory =
                of(Step.searched(Reply.ofText(MEGABYTE, "a", null), SampleRecords.found("a", List.of("gold"))));

        assertThat(trajectory.steps()).containsExactly(Step.searched(null, SampleRecords.found("a", List.of("gold"))));
    }

    @Test
    void tokenIdsGoBeforeThePromptThatTheyCanBeMadeFrom() {
        var tokens = new Reply.Tokens(Collections.nCopies(200_000, 151_655), List.of(1));

        Trajectory trajectory = of(Step.searched(Reply.ofText("Q", "a", tokens), SampleRecords.found("a", List.of())));

        assertThat(trajectory.steps().getFirst().reply()).isEqualTo(Reply.ofText("Q", "a", null));
    }

    @Test
    void anEndlessReplyCostsItsQuestion() {
        Trajectory trajectory = of(new Step(1, Step.Action.TEXT_RESPONSE, null, MEGABYTE, null, null, null, List.of()));

        assertThat(trajectory.steps()).isEmpty();
        assertThat(trajectory.problem()).contains("1 MB");
    }

    private static Trajectory of(Step step) {
        return Trajectories.ofRecordSize(TASK, Instant.EPOCH, new Attempt(List.of(step), null));
    }
}
