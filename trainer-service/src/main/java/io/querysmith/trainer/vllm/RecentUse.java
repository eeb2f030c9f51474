package io.querysmith.trainer.vllm;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Which adapters have requests under way, and in what order they were last asked for. */
final class RecentUse {
    private final Map<String, Integer> underWay = new HashMap<>();
    private final SequencedSet<String> oldestFirst = new LinkedHashSet<>();

    <T> T during(String adapter, Supplier<T> request) {
        begin(adapter);
        try {
            return request.get();
        } finally {
            end(adapter);
        }
    }

    /**
     * Drops the least recently used of {@code held} until {@code keep} are left, but none with a request under way.
     * Those that an earlier process has left behind go first.
     */
    synchronized void trim(List<String> held, int keep, Consumer<String> drop) {
        oldestFirst.removeIf(adapter -> !held.contains(adapter) && !underWay.containsKey(adapter));
        List<String> order = List.copyOf(oldestFirst);
        held.stream()
                .filter(adapter -> !underWay.containsKey(adapter))
                .sorted(Comparator.comparingInt(order::indexOf))
                .limit(Math.max(0, held.size() - keep))
                .forEach(drop);
    }

    private synchronized void begin(String adapter) {
        underWay.merge(adapter, 1, Integer::sum);
        oldestFirst.addLast(adapter);
    }

    private synchronized void end(String adapter) {
        underWay.computeIfPresent(adapter, (_, requests) -> requests == 1 ? null : requests - 1);
    }
}
