package io.querysmith.rollout;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.kit.messaging.RecordCodec;
import io.querysmith.rollout.policy.Attempt;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Keeps a trajectory within the size of a record, so that an endless reply costs its question and not the run. */
final class Trajectories {
    /** Leaves room for the scores, and for the event that may carry it. */
    private static final int MAX_BYTES = RecordCodec.MAX_BYTES - 50_000;

    private Trajectories() {}

    static Trajectory ofRecordSize(QuestionTask task, Instant startedAt, Attempt attempt) {
        // Every turn holds all that came before it, and an image is thousands of token ids. Without the ids a turn can
        // still be learnt, and without its prompt still be scored.
        return Stream.<UnaryOperator<Step>>of(step -> step, Trajectories::withoutTokens, step -> step.with(null))
                .map(lighten -> attempt.steps().stream().map(lighten).toList())
                .map(steps -> new Trajectory(task.id(), task, startedAt, steps, attempt.problem()))
                .filter(Trajectories::fits)
                .findFirst()
                .orElseGet(() -> new Trajectory(
                        task.id(),
                        task,
                        startedAt,
                        List.of(),
                        "The model wrote more than the 1 MB that a trajectory can hold."));
    }

    private static Step withoutTokens(Step step) {
        Reply reply = step.reply();
        return reply == null ? step : step.with(reply.withoutTokens());
    }

    private static boolean fits(Trajectory trajectory) {
        return trajectory.task().agent().isEmpty() || Json.write(trajectory).getBytes(UTF_8).length <= MAX_BYTES;
    }
}
