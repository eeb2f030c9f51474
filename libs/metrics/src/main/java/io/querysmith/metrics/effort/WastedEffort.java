package io.querysmith.metrics.effort;

import java.util.List;

/** The steps spent on wrong answers beside those spent on right ones. A mean over no attempts is 0. */
public record WastedEffort(double meanStepsCorrect, double meanStepsIncorrect) {

    public static WastedEffort of(List<Attempt> attempts) {
        return new WastedEffort(meanSteps(attempts, true), meanSteps(attempts, false));
    }

    /** Infinite if nothing was answered correctly. */
    public double ratio() {
        return meanStepsCorrect == 0 ? Double.POSITIVE_INFINITY : meanStepsIncorrect / meanStepsCorrect;
    }

    private static double meanSteps(List<Attempt> attempts, boolean correct) {
        return attempts.stream()
                .filter(attempt -> attempt.steps() > 0 && attempt.correct() == correct)
                .mapToInt(Attempt::steps)
                .average()
                .orElse(0);
    }
}
