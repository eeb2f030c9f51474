package io.querysmith.contracts.run;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The health of one step of RL.
 *
 * @param step counts from 1 within its stage
 * @param applied false if no weight changed: every group was flat, or the loss was not finite
 * @param gradientNorm before clipping
 * @param samplerGap how far a token's log-probability in the trainer lay from the sampler's, on average
 */
public record RlStep(
        int step,
        Groups groups,
        boolean applied,
        @Nullable Double gradientNorm,
        @Nullable Double samplerGap) {
    public static RlStep notApplied(int step, Groups groups) {
        return new RlStep(step, groups, false, null, null);
    }

    /**
     * A step's samples, grouped by question.
     *
     * @param flatShare of the groups whose samples all had one reward, and so taught nothing
     * @param distinctQueries in a group, on average
     * @param entropy the mean surprise of a sampled token, in nats, if the sampler gave it
     */
    public record Groups(
            int count,
            double meanReward,
            double flatShare,
            double distinctQueries,
            @Nullable Double entropy) {}

    public String summary() {
        return String.format(
                        Locale.ROOT,
                        "reward %.3f, %.0f%% of %d groups flat, %.1f queries a group",
                        groups.meanReward(),
                        100 * groups.flatShare(),
                        groups.count(),
                        groups.distinctQueries())
                + figure("entropy", groups.entropy())
                + figure("gradient", gradientNorm)
                + figure("gap", samplerGap);
    }

    private static String figure(String name, @Nullable Double value) {
        return value == null ? "" : String.format(Locale.ROOT, ", %s %.3f", name, value);
    }
}
