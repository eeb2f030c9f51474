package io.querysmith.trainer.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** The most recently used adapters. Only the sampling thread may use it, so none is freed while it is at work. */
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

    Adaptation get(LanguageModel base, String checkpointId) {
        Adapter adapter = oldestFirst.computeIfAbsent(checkpointId, id -> files.loadAdapter(base, id));
        oldestFirst.putLast(checkpointId, adapter);
        while (oldestFirst.size() > 1 && (oldestFirst.size() > capacity || bytes() > MOST_BYTES)) {
            oldestFirst.pollFirstEntry().getValue().close();
        }
        return adapter;
    }

    private long bytes() {
        return oldestFirst.values().stream().mapToLong(Adapter::bytes).sum();
    }
}
