package io.querysmith.dataset;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One question's tries in a step of RL, in the order of their numbers. */
record Group(List<Try> tries) {
    /** Rewards that differ by less are the same sum in another order. */
    private static final double ROUNDING = 1e-9;

    /** Tries that wrote the same tokens, with the sum of their advantages. */
    record Advantaged(Try first, double advantage) {}

    double meanReward() {
        return tries.stream().mapToDouble(Try::reward).average().orElseThrow();
    }

    long distinctQueries() {
        return tries.stream().map(Try::queries).distinct().count();
    }

    /** A try's advantage is its reward less the group's mean, so a flat group has none. */
    List<Advantaged> advantages() {
        double mean = meanReward();
        Map<List<?>, Advantaged> merged = new LinkedHashMap<>();
        for (Try one : tries) {
            merged.merge(
                    written(one),
                    new Advantaged(one, one.reward() - mean),
                    (earlier, later) -> new Advantaged(earlier.first(), earlier.advantage() + later.advantage()));
        }
        return merged.values().stream()
                .filter(equal -> Math.abs(equal.advantage()) > ROUNDING)
                .toList();
    }

    private static List<?> written(Try one) {
        return one.turns().stream()
                .map(turn ->
                        turn.tokens() == null ? turn.message() : turn.tokens().completion())
                .toList();
    }
}
