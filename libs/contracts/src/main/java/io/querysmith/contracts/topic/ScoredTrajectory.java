package io.querysmith.contracts.topic;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.contracts.run.Step;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory with its scores. Its searches keep their first {@link #KEPT_HITS} hits, all that an agent was shown, or those that an encoder learns from.
 *
 * @param id that of its task
 * @param scores one for each step
 * @param reward that of the best step, from 0 to 1
 * @param answer absent unless the question has gold answers and the policy is one that answers
 * @param mixedReward by the weights of the batch's {@code reward}, where it has one
 */
public record ScoredTrajectory(
        String id,
        Trajectory trajectory,
        List<StepScore> scores,
        double reward,
        @Nullable AnswerScore answer,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double mixedReward)
        implements RunRecord {
    public static final int KEPT_HITS = 10;

    public ScoredTrajectory(
            String id, Trajectory trajectory, List<StepScore> scores, double reward, @Nullable AnswerScore answer) {
        this(id, trajectory, scores, reward, answer, null);
    }

    /** That of the {@linkplain Step#decisive decisive} search. */
    public Optional<StepScore> decisiveScore() {
        return Step.decisive(trajectory.steps())
                .map(step -> scores.get(trajectory.steps().indexOf(step)));
    }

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
     * @param reward max(0, 1 - ln(rank) / ln(101))
     * @param rankScore DRAG's score; absent for a rank beyond {@link QuestionTask#topK()}
     */
    public record StepScore(
            @Nullable Integer rank, double reward, @Nullable Double rankScore) {}

    /** ANLS* of the answer, and F1 of its citations. No answer scores 0. */
    public record AnswerScore(
            double anls, @JsonProperty("page_f1") double pageF1) {
        private static final double CORRECT_FROM = 0.5;

        public boolean correct() {
            return anls >= CORRECT_FROM;
        }
    }
}
