package io.querysmith.trainer.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Predicate;

/** The most recently used adapters. Only the sampling thread may use it. */
final class LoadedAdapters {
    /** They lie outside the device's accounts, in the share that those leave free. */
    private static final long MOST_BYTES = 1L << 30;

    private final CheckpointFiles files;
    private final int capacity;
    private final SequencedMap<String, Adapter> oldestFirst = new LinkedHashMap<>();

    LoadedAdapters(CheckpointFiles files, int capacity) {
        this.files = files;
        this.capacity = capacity;
    }

    /** Absent if there is no room until another adapter's work has ended. */
    Optional<Adaptation> get(LanguageModel base, String checkpointId, Predicate<Adaptation> inUse) {
        if (!oldestFirst.containsKey(checkpointId) && !makeRoom(inUse)) {
            return Optional.empty();
        }
        Adapter adapter = oldestFirst.computeIfAbsent(checkpointId, id -> files.loadAdapter(base, id));
        oldestFirst.putLast(checkpointId, adapter);
        return Optional.of(adapter);
    }

    private boolean makeRoom(Predicate<Adaptation> inUse) {
        Iterator<Adapter> candidates = oldestFirst.values().iterator();
        while (full() && candidates.hasNext()) {
            Adapter candidate = candidates.next();
            if (!inUse.test(candidate)) {
                candidates.remove();
                candidate.close();
            }
        }
        return !full();
    }

    /** The next one is taken to be as large as the largest. */
    private boolean full() {
        LongSummaryStatistics bytes =
                oldestFirst.values().stream().mapToLong(Adapter::bytes).summaryStatistics();
        return !oldestFirst.isEmpty()
                && (oldestFirst.size() >= capacity || bytes.getSum() + bytes.getMax() > MOST_BYTES);
    }
}
