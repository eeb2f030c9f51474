package io.querysmith.trainer.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** The most recently used adapters. Only the sampling thread may use it, so none is freed while it is at work. */
final class LoadedAdapters {
    private final CheckpointFiles files;
    private final int capacity;
    private final SequencedMap<String, Adapter> oldestFirst = new LinkedHashMap<>();

    LoadedAdapters(CheckpointFiles files, int capacity) {
        this.files = files;
        this.capacity = capacity;
    }

    Adaptation get(LanguageModel base, String checkpointId) {
        Adapter adapter = oldestFirst.remove(checkpointId);
        if (adapter == null) {
            adapter = files.loadAdapter(base, checkpointId);
        }
        if (!oldestFirst.isEmpty() && oldestFirst.size() >= capacity) {
            oldestFirst.pollFirstEntry().getValue().close();
        }
        oldestFirst.put(checkpointId, adapter);
        return adapter;
    }
}
