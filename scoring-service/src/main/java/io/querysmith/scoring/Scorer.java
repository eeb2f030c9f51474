package io.querysmith.scoring;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Answer;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.ScoredTrajectory.AnswerScore;
import io.querysmith.contracts.topic.ScoredTrajectory.StepScore;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.metrics.answer.Anls;
import io.querysmith.metrics.answer.Overlap;
import io.querysmith.metrics.rank.Ranks;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Scores each search by the rank of the best evidence page, and an answer by the gold ones. */
final class Scorer {
    /** How many hits of a question an encoder may be taught to tell from its evidence. */
    private static final int NEGATIVES = 30;

    private Scorer() {}

    static ScoredTrajectory score(Trajectory trajectory, Question labels) {
        List<PageRef> evidence = labels.evidencePages();
        int topK = trajectory.task().topK();
        List<StepScore> scores = trajectory.steps().stream()
                .map(step -> score(step.hits(), evidence, topK))
                .toList();
        double reward = scores.stream().mapToDouble(StepScore::reward).max().orElse(0);
        Trajectory kept = keepingHits(trajectory, hitsToKeep(trajectory.task()));
        AnswerScore answer = scoreAnswer(trajectory, labels);
        var scored = new ScoredTrajectory(trajectory.id(), kept, scores, reward, answer);
        return MixedReward.weightsOf(trajectory.task().batch().purpose())
                .map(weights -> new ScoredTrajectory(
                        trajectory.id(), kept, scores, reward, answer, MixedReward.of(scored, weights)))
                .orElse(scored);
    }

    /** Of a search with each of many weights only the rank is wanted. */
    private static int hitsToKeep(QuestionTask task) {
        if (task.batch().purpose() instanceof Purpose.Contrast contrast) {
            return contrast.againstAllPages() ? 0 : NEGATIVES;
        }
        return task.policy() instanceof Policy.Weighing policy
                        && policy.weights().size() > 1
                ? 0
                : Math.max(task.topK(), ScoredTrajectory.KEPT_HITS);
    }

    private static StepScore score(List<Hit> hits, List<PageRef> evidence, int topK) {
        OptionalInt rank = Ranks.ofBest(hits.stream().map(Hit::ref).toList(), evidence);
        OptionalDouble rankScore = Ranks.rankScore(rank, topK);
        return new StepScore(
                rank.isPresent() ? rank.getAsInt() : null,
                Ranks.reward(rank),
                rankScore.isPresent() ? rankScore.getAsDouble() : null);
    }

    private static @Nullable AnswerScore scoreAnswer(Trajectory trajectory, Question labels) {
        if (labels.answers().isEmpty()
                || trajectory
                        .task()
                        .agent()
                        .filter(agent -> agent.kind() == PolicyKind.TOOLS)
                        .isEmpty()) {
            return null;
        }
        Answer answer = trajectory.answer().orElse(new Answer(List.of(), List.of()));
        return new AnswerScore(
                Anls.score(answer.items(), labels.answers()),
                Overlap.of(Set.copyOf(answer.citations()), Set.copyOf(labels.evidencePages()))
                        .f1());
    }

    private static Trajectory keepingHits(Trajectory trajectory, int count) {
        List<Step> steps =
                trajectory.steps().stream().map(step -> step.keepingHits(count)).toList();
        return new Trajectory(trajectory.id(), trajectory.task(), trajectory.startedAt(), steps, trajectory.problem());
    }
}
