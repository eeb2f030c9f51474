package io.querysmith.eval.comparison;

import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Systems;
import io.querysmith.metrics.interval.PairedGain;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The system to serve, and why. */
public record Promotion(String system, String reason) {
    /**
     * With a gate, the systems take turns, simplest first, and one takes over only by a clear gain. One must also clearly beat the best of the systems that need less, promoted or not, or it would be credited with what that one does.
     */
    public static Promotion of(Comparison dev, Purpose.Choose rules) {
        Recipe.Gate gate = rules.gate();
        if (gate == null) {
            return new Promotion(dev.best(), "It was the best on the dev split.");
        }

        String kept = Systems.QUESTION;
        String reason = "No system's gain on the dev split was clear enough to replace the question as typed.";
        for (String system : turns(dev)) {
            int tries = rules.tries().getOrDefault(system, 1);
            PairedGain gain = gain(dev, system, kept);
            if (gain.isClear(gate.confidence(), tries)
                    && bestThatNeedsLess(dev, system)
                            .map(rival -> gain(dev, system, rival).isClear(gate.confidence(), tries))
                            .orElse(true)) {
                reason =
                        String.format(Locale.ROOT, "On the dev split it clearly beat '%s' (%+.3f).", kept, gain.mean());
                kept = system;
            }
        }
        return new Promotion(kept, reason + passedOver(dev, kept));
    }

    /** A vector alone costs as much to serve as a hybrid search does, and so has to beat that, and not be beaten by it. */
    private static List<String> turns(Comparison dev) {
        return dev.bySystem().keySet().stream()
                .sorted(Comparator.comparing(Systems::needs).thenComparing(system -> !system.equals(Systems.HYBRID)))
                .toList();
    }

    private static Optional<String> bestThatNeedsLess(Comparison dev, String system) {
        Systems.Need need = Systems.needs(system);
        return need == Systems.Need.NOTHING
                ? Optional.empty()
                : Optional.of(dev.best(other -> Systems.needs(other).compareTo(need) < 0));
    }

    private static String passedOver(Comparison dev, String kept) {
        String best = dev.best();
        double gain = gain(dev, best, kept).mean();
        return gain > 0
                ? String.format(
                        Locale.ROOT,
                        " '%s' scored %.3f more there, but its gain was not clear, so the simpler system was kept.",
                        best,
                        gain)
                : "";
    }

    private static PairedGain gain(Comparison dev, String system, String over) {
        return PairedGain.of(dev.reciprocalRanks(system), dev.reciprocalRanks(over));
    }
}
