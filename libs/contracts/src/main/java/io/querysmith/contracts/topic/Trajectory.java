package io.querysmith.contracts.topic;

import io.querysmith.contracts.run.Answer;
import io.querysmith.contracts.run.Step;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a policy did with one question.
 *
 * @param id that of its task
 * @param steps in the order in which they were taken
 * @param problem why the policy could not do as it meant to with this question; never an outage
 */
public record Trajectory(
        String id,
        QuestionTask task,
        Instant startedAt,
        List<Step> steps,
        @Nullable String problem) implements RunRecord {

    public Optional<Answer> answer() {
        return steps.stream().flatMap(step -> Stream.ofNullable(step.answer())).findFirst();
    }

    @Override
    public String runId() {
        return task.runId();
    }
}
