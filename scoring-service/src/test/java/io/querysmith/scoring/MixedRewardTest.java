package io.querysmith.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Reward;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.testdata.SampleRecords;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixedRewardTest {
    /** The search that counts is the first to find anything, though a later one found the page sooner. */
    @ParameterizedTest
    @CsvSource({
        "1, 0, 0, 0, 0, 0.4",
        "0, 1, 0, 0, 0, 0.5",
        "0, 0, 1, 0, 0, 0.25",
        "0, 0, 0, 3, 0, 2",
        "0, 0, 0, 0, 1, -0.1",
        "1, 2, 4, 0, 4, 2"
    })
    void eachPartCountsByItsWeight(
            double rank, double answer, double citation, double format, double length, double expected) {
        var agent = new Policy.Agent(
                PolicyKind.TOOLS,
                "m",
                null,
                Sampling.greedy(10),
                Recipe.named("quick").agent().limits(),
                null);
        Reply threeTokens = Reply.ofText("q", "a", new Reply.Tokens(List.of(1), List.of(2, 3, 4)));
        List<Step> steps = List.of(
                new Step(1, Step.Action.TEXT_RESPONSE, threeTokens, null, null, null, "flaw", List.of()),
                Step.searched(null, SampleRecords.found("first", List.of("other"))),
                Step.searched(null, SampleRecords.found("second", List.of("gold"))));
        var scored = new ScoredTrajectory(
                "t",
                new Trajectory("t", SampleRecords.task("q", agent), Instant.EPOCH, steps, null),
                Stream.of(0.0, 0.4, 1.0)
                        .map(reward -> new ScoredTrajectory.StepScore(null, reward, null))
                        .toList(),
                1,
                new ScoredTrajectory.AnswerScore(0.5, 0.25));

        assertThat(MixedReward.of(scored, new Reward(rank, answer, citation, format, length)))
                .isCloseTo(expected, within(1e-12));
    }
}
