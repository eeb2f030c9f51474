package io.querysmith.eval.comparison;

import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.topic.ScoredTrajectory.AnswerScore;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is measured of an agent beside its searches. Both are absent for systems that they do not apply to. */
final class AgentScores {
    private AgentScores() {}

    static @Nullable Double wellFormed(List<Outcome> outcomes) {
        if (!(outcomes.getFirst().scored().task().policy() instanceof Policy.Agent)) {
            return null;
        }
        return outcomes.stream()
                .flatMap(outcome -> outcome.scored().trajectory().steps().stream())
                .mapToInt(step -> step.flaw() == null ? 1 : 0)
                .average()
                .orElse(0);
    }

    static SystemScores.@Nullable Answers answers(List<Outcome> outcomes, Function<double[], Estimate> estimate) {
        List<AnswerScore> scores = outcomes.stream()
                .flatMap(outcome -> Stream.ofNullable(outcome.scored().answer()))
                .toList();
        if (scores.isEmpty()) {
            return null;
        }
        return new SystemScores.Answers(
                scores.size(),
                estimate.apply(scores.stream().mapToDouble(AnswerScore::anls).toArray()),
                estimate.apply(scores.stream()
                        .mapToDouble(score -> score.correct() ? 1 : 0)
                        .toArray()),
                estimate.apply(scores.stream().mapToDouble(AnswerScore::pageF1).toArray()));
    }
}
