package io.querysmith.scoring;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Reward;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.ScoredTrajectory.AnswerScore;
import io.querysmith.contracts.topic.ScoredTrajectory.StepScore;
import io.querysmith.contracts.topic.Trajectory;
import java.util.Optional;
import java.util.stream.Stream;

/** What RL and DPO prefer: the parts of a trajectory's score, by the recipe's weights. */
final class MixedReward {
    private MixedReward() {}

    static Optional<Reward> weightsOf(Purpose purpose) {
        return switch (purpose) {
            case Purpose.Reinforce step -> Optional.of(step.reward());
            case Purpose.Dpo round -> Optional.of(round.reward());
            default -> Optional.empty();
        };
    }

    static double of(ScoredTrajectory scored, Reward weights) {
        AnswerScore answer = requireNonNullElse(scored.answer(), new AnswerScore(0, 0));
        return weights.rank() * scored.decisiveScore().map(StepScore::reward).orElse(0.0)
                + weights.answer() * answer.anls()
                + weights.citation() * answer.pageF1()
                + weights.format() * wellFormed(scored.trajectory())
                - weights.length() * usedTokens(scored.trajectory());
    }

    /** Only an agent has a form to keep. */
    private static double wellFormed(Trajectory trajectory) {
        return trajectory.task().agent().isEmpty()
                ? 0
                : trajectory.steps().stream()
                        .mapToInt(step -> step.flaw() == null ? 1 : 0)
                        .average()
                        .orElse(0);
    }

    private static double usedTokens(Trajectory trajectory) {
        double used = trajectory.steps().stream()
                .flatMap(step -> Stream.ofNullable(step.reply()))
                .flatMap(reply -> Stream.ofNullable(reply.tokens()))
                .mapToInt(tokens -> tokens.completion().size())
                .sum();
        return used / tokenLimit(trajectory.task().policy());
    }

    private static double tokenLimit(Policy policy) {
        return switch (policy) {
            case Policy.Terms terms -> terms.sampling().maxTokens();
            case Policy.Voting voting -> tokenLimit(voting.voter());
            case Policy.Agent agent
            when agent.sampling() != null ->
                (double) agent.sampling().maxTokens() * agent.limits().maxTurns();
            default -> Double.POSITIVE_INFINITY;
        };
    }
}
