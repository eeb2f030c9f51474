package io.querysmith.gateway.moondream;

import io.querysmith.contracts.skill.StepCall;
import io.querysmith.gateway.stepwise.TrainingSteps;
import java.util.List;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.jspecify.annotations.Nullable;

/** What a training step came to. {@code routerKl} is for a mixture of experts, which no served model is. */
record StepResult(
        int step,
        boolean applied,
        @Nullable Double kl,
        @Nullable Double routerKl,
        @Nullable Double gradNorm,
        @Nullable Double rewardMean,
        @Nullable Double rewardStd,
        @Nullable Double sftLoss) {

    static StepResult of(TrainingSteps.Taken taken, List<StepCall.Group> groups) {
        double[] rewards = groups.stream()
                .flatMap(group -> group.trials().stream())
                .mapToDouble(StepCall.Trial::reward)
                .toArray();
        StepCall.Outcome outcome = taken.outcome();
        return new StepResult(
                taken.step(),
                outcome.applied(),
                outcome.kl(),
                null,
                outcome.gradientNorm(),
                rewards.length == 0 ? null : Mean.of(rewards).getAsDouble(),
                rewards.length == 0
                        ? null
                        : StandardDeviation.of(rewards).setBiased(true).getAsDouble(),
                outcome.sftLoss());
    }
}
