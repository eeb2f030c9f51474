package io.querysmith.scoring;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.ScoredTrajectory.StepScore;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.metrics.rank.Ranks;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Scores each search by the rank of the best evidence page. */
final class Scorer {
    private Scorer() {}

    static ScoredTrajectory score(Trajectory trajectory, List<PageRef> evidence) {
        List<StepScore> scores = trajectory.steps().stream()
                .map(step -> score(step.search(), evidence))
                .toList();
        double reward = scores.stream().mapToDouble(StepScore::reward).max().orElse(0);
        return new ScoredTrajectory(trajectory.id(), withoutDeepHits(trajectory), scores, reward);
    }

    private static StepScore score(SearchResult search, List<PageRef> evidence) {
        OptionalInt rank = Ranks.ofBest(search.hits().stream().map(Hit::ref).toList(), evidence);
        OptionalDouble rankScore = Ranks.rankScore(rank, ScoredTrajectory.RANK_SCORE_DEPTH);
        return new StepScore(
                rank.isPresent() ? rank.getAsInt() : null,
                Ranks.reward(rank),
                rankScore.isPresent() ? rankScore.getAsDouble() : null);
    }

    private static Trajectory withoutDeepHits(Trajectory trajectory) {
        List<Step> steps = trajectory.steps().stream()
                .map(step -> new Step(step.reply(), step.search().top(ScoredTrajectory.KEPT_HITS)))
                .toList();
        return new Trajectory(trajectory.id(), trajectory.task(), trajectory.startedAt(), steps, trajectory.problem());
    }
}
