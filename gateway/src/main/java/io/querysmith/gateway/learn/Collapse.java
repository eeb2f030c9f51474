package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.run.RlStep;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Says in plain words when RL has gone wrong. A warning's words do not vary, so that a run gives each only once. */
final class Collapse {
    private static final double FEWEST_QUERIES = 1.2;
    private static final double MOST_FLAT = 0.95;
    private static final double MOST_GAP = 0.1;

    private Collapse() {}

    static List<String> warnings(StageRun stage) {
        List<RlStep> recent = stage.recent();
        List<String> warnings = new ArrayList<>();
        RlStep last = recent.getLast();
        if (!last.applied() && last.groups().flatShare() < 1) {
            warnings.add(
                    "A step of RL changed no weight, since its loss was not finite or the sampler gave no token ids.");
        }
        if (recent.size() < StageRun.RECENT_STEPS) {
            return warnings;
        }
        if (mean(recent, step -> step.groups().distinctQueries()) < FEWEST_QUERIES) {
            warnings.add(
                    "RL has collapsed: the model writes one query for a question however often it is asked, so it no longer explores."
                            + " Lower the stage's learning_rate, or raise its kl.");
        } else if (mean(recent, step -> step.groups().flatShare()) > MOST_FLAT) {
            warnings.add("RL has next to nothing to learn from: the samples for a question nearly always score alike.");
        }
        double atFirst = mean(stage.rewards().subList(0, StageRun.RECENT_STEPS), Double::doubleValue);
        if (mean(recent, step -> step.groups().meanReward()) < atFirst - Math.abs(atFirst) / 2) {
            warnings.add(
                    "RL's reward has fallen to half of what it began with. The best checkpoint is kept. Lower the stage's learning_rate.");
        }
        if (mean(recent, step -> requireNonNullElse(step.samplerGap(), 0.0)) > MOST_GAP) {
            warnings.add(
                    "The sampler and the trainer disagree on how likely the sampled tokens are, so RL learns from another model's tries."
                            + " Give both the same base and precision.");
        }
        return warnings;
    }

    private static <T> double mean(List<T> steps, ToDoubleFunction<T> figure) {
        return steps.stream().mapToDouble(figure).average().orElseThrow();
    }
}
