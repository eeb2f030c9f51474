package io.querysmith.gateway.job;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.topic.RunEvent;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far a job has trained.
 *
 * @param trainedTokens in all steps so far, prompts included
 * @param start when the job last got its turn; absent before the first
 * @param estimatedEnd at the pace since then
 */
public record Progress(
        int step,
        int totalSteps,
        long trainedTokens,
        @Nullable Start start,
        @Nullable Instant estimatedEnd,
        Interval interval) {
    static final Progress NONE = new Progress(0, 0, 0, null, null, Interval.EMPTY);

    /** A moment, and the steps that were done by then. */
    public record Start(Instant at, int step) {}

    /** The steps since the loss was last logged. */
    public record Interval(int steps, double lossSum) {
        static final Interval EMPTY = new Interval(0, 0);

        double meanLoss() {
            return lossSum / steps;
        }
    }

    Progress after(RunEvent.TrainingBegan began, Instant at) {
        return new Progress(step, began.totalSteps(), trainedTokens, new Start(at, began.stepsDone()), null, interval);
    }

    Progress after(RunEvent.TrainingStep taken, Instant at) {
        Instant end = start == null || taken.step() <= start.step()
                ? null
                : at.plus(Duration.between(start.at(), at)
                        .multipliedBy(totalSteps - taken.step())
                        .dividedBy(taken.step() - start.step()));
        return new Progress(
                taken.step(),
                totalSteps,
                requireNonNullElse(taken.trainedTokens(), trainedTokens),
                start,
                end,
                new Interval(interval.steps() + 1, interval.lossSum() + taken.loss()));
    }

    boolean endsInterval(int length) {
        return step % length == 0 || step == totalSteps;
    }

    Progress logged() {
        return new Progress(step, totalSteps, trainedTokens, start, estimatedEnd, Interval.EMPTY);
    }
}
