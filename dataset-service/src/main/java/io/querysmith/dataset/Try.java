package io.querysmith.dataset;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What RL and DPO need of one of a model's trajectories. */
record Try(QuestionTask task, double reward, List<Reply> turns, List<String> queries) {
    /** Absent where the model wrote nothing, which is no choice of its own. */
    static Optional<Try> of(ScoredTrajectory scored) {
        QuestionTask task = scored.task();
        Double reward = scored.mixedReward();
        if (reward == null || !Double.isFinite(reward)) {
            throw new InvalidInputException(
                    "Sample %d of the question '%s' has the reward %s, which cannot be learnt from."
                            .formatted(task.sample(), task.questionId(), reward));
        }
        List<Step> steps = scored.trajectory().steps();
        List<Reply> turns =
                steps.stream().flatMap(step -> Stream.ofNullable(step.reply())).toList();
        List<String> queries = steps.stream()
                .flatMap(step -> Stream.ofNullable(step.search()))
                .map(SearchResult::query)
                .toList();
        return turns.isEmpty() ? Optional.empty() : Optional.of(new Try(task, reward, turns, queries));
    }
}
