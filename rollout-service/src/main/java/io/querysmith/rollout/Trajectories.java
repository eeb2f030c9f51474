package io.querysmith.rollout;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.kit.messaging.RecordCodec;
import io.querysmith.rollout.policy.Attempt;
import java.time.Instant;
import java.util.List;

/** Keeps a trajectory within the size of a record, so that an endless reply costs its question and not the run. */
final class Trajectories {
    /** Leaves room for the scores, and for the event that may carry it. */
    private static final int MAX_BYTES = RecordCodec.MAX_BYTES - 50_000;

    private Trajectories() {}

    static Trajectory ofRecordSize(QuestionTask task, Instant startedAt, Attempt attempt) {
        Trajectory whole = new Trajectory(task.id(), task, startedAt, attempt.steps(), attempt.problem());
        if (fits(whole)) {
            return whole;
        }
        // Every turn holds all the text before it. Without that, the searches and the answer can still be scored.
        List<Step> bare = attempt.steps().stream()
                .map(step -> new Step(
                        step.turn(),
                        step.action(),
                        null,
                        step.reasoning(),
                        step.search(),
                        step.answer(),
                        step.flaw(),
                        step.droppedPages()))
                .toList();
        Trajectory withoutPrompts = new Trajectory(task.id(), task, startedAt, bare, attempt.problem());
        return fits(withoutPrompts)
                ? withoutPrompts
                : new Trajectory(
                        task.id(),
                        task,
                        startedAt,
                        List.of(),
                        "The model wrote more than the 1 MB that a trajectory can hold.");
    }

    private static boolean fits(Trajectory trajectory) {
        return !(trajectory.task().policy() instanceof Policy.Agent)
                || Json.write(trajectory).getBytes(UTF_8).length <= MAX_BYTES;
    }
}
