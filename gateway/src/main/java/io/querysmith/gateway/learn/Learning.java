package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.run.StageResult;
import io.querysmith.contracts.search.Weights;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.gateway.run.RunState;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come through its recipe. It is stored: keep the names.
 *
 * @param since when its present batch was asked for
 * @param finished the recipe's stages before the {@code current} one
 * @param wasHurried whether the budget has cut a training short
 * @param stop why it is leaving out the rest of them
 * @param encoding of a run with hybrid search
 */
public record Learning(
        int round,
        Instant since,
        Standing standing,
        StageRun current,
        List<StageResult> finished,
        boolean wasHurried,
        @Nullable Stop stop,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Encoding encoding) {
    /** A run that has been stored without one is in its first round. */
    static Learning of(RunState state) {
        return requireNonNullElse(
                state.learning(),
                new Learning(
                        0, Instant.EPOCH, new Standing(null, null, 0, 0), StageRun.NEW, List.of(), false, null, null));
    }

    /** Whether the encoder is still at work, so that the query writer has not begun. */
    boolean isEncoding() {
        return encoding != null && encoding.due().isPresent();
    }

    /** What the report has to say of learning that did not run its course. */
    @Nullable
    String remark() {
        if (stop == Stop.CANCELLED) {
            return "The run was cancelled, and its best checkpoint until then was measured.";
        }
        return stop != null || wasHurried
                ? "The budget cut learning short, and the best checkpoint was measured."
                : null;
    }

    /**
     * What the dev split has said so far.
     *
     * @param weights the best, with the model's once a checkpoint has voted
     * @param mrr of the best checkpoint
     * @param checkSeconds what the quickest check took
     */
    public record Standing(
            @Nullable Weights weights, @Nullable Double mrr, int checks, double checkSeconds) {
        boolean isBeatenBy(Evaluation.Trial trial) {
            return mrr == null || trial.mrrAt10() > mrr;
        }

        Standing after(Evaluation.Trial trial, Duration took) {
            double seconds = checks == 0 ? took.toMillis() / 1000.0 : Math.min(checkSeconds, took.toMillis() / 1000.0);
            return isBeatenBy(trial)
                    ? new Standing(
                            trial.weights() == null ? weights : trial.weights(), trial.mrrAt10(), checks + 1, seconds)
                    : new Standing(weights, mrr, checks + 1, seconds);
        }
    }

    /** What cuts learning short. */
    public enum Stop {
        BUDGET,
        CANCELLED
    }
}
