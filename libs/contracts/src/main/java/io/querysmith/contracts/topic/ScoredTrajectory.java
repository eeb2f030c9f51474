package io.querysmith.contracts.topic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory with its scores. Its searches keep their first {@link #KEPT_HITS} hits.
 *
 * @param scores one for each step
 * @param reward that of the best step
 */
public record ScoredTrajectory(String id, Trajectory trajectory, List<StepScore> scores, double reward)
        implements RunRecord {
    public static final int KEPT_HITS = 10;

    /** DRAG's k: the number of hits that {@code rank_score} looks at. */
    public static final int RANK_SCORE_DEPTH = 3;

    @Override
    public String runId() {
        return trajectory.runId();
    }

    public QuestionTask task() {
        return trajectory.task();
    }

    /**
     * How well one search did.
     *
     * @param rank of the best evidence page, from 1; absent for a miss
     * @param rankScore DRAG's score; absent for a rank beyond its depth
     */
    public record StepScore(
            @Nullable Integer rank, double reward, @Nullable Double rankScore) {}
}
