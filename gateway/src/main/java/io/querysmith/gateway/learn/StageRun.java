package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.run.Method;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.StageResult;
import io.querysmith.contracts.topic.Checkpoint;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stage of its recipe that a run is in. It is stored: keep the names.
 *
 * @param done rounds, or steps of RL
 * @param idle checks since the last that brought a new best
 * @param latest its last checkpoint, from which its next round goes on
 * @param isChecked whether that has been measured
 * @param kept its checkpoint that beat all before
 * @param recent its last few steps of RL
 */
public record StageRun(
        int done,
        int idle,
        @Nullable Checkpoint latest,
        boolean isChecked,
        @Nullable String kept,
        @Nullable Double devMrr,
        List<Double> rewards,
        List<RlStep> recent) {
    static final StageRun NEW = new StageRun(0, 0, null, true, null, null, List.of(), List.of());
    static final int RECENT_STEPS = 5;

    /** Has an earlier run's checkpoint measured, before any round. */
    static StageRun inheriting(Checkpoint checkpoint) {
        return new StageRun(0, 0, checkpoint, false, null, null, List.of(), List.of());
    }

    StageRun trained(Checkpoint checkpoint) {
        return new StageRun(done + 1, idle, checkpoint, false, kept, devMrr, rewards, recent);
    }

    StageRun stepped(RlStep step) {
        return new StageRun(
                step.step(),
                idle,
                latest,
                isChecked,
                kept,
                devMrr,
                Stream.concat(rewards.stream(), Stream.of(step.groups().meanReward()))
                        .toList(),
                Stream.concat(recent.stream().skip(recent.size() < RECENT_STEPS ? 0 : 1), Stream.of(step))
                        .toList());
    }

    /** {@code mrr} is absent where nothing was measured. */
    StageRun checked(@Nullable Double mrr, boolean isBest) {
        Double best = mrr == null || (devMrr != null && devMrr > mrr) ? devMrr : mrr;
        return new StageRun(
                done,
                isBest ? 0 : idle + 1,
                latest,
                true,
                isBest ? requireNonNull(latest).id() : kept,
                best,
                rewards,
                recent);
    }

    boolean isOver(Method method) {
        return done >= method.rounds() || idle >= method.patience();
    }

    /** Makes up for the groups that are likely to be flat. */
    int questionsToDraw(Method.Rl method) {
        double telling = 1
                - recent.stream()
                        .mapToDouble(step -> step.groups().flatShare())
                        .average()
                        .orElse(0);
        return (int) Math.min(method.questions(), Math.ceil(method.groups() / telling));
    }

    StageResult result(String name) {
        return new StageResult(name, done, kept, devMrr, rewards);
    }
}
