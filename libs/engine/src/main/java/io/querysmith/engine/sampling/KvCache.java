package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;

/** The keys and values of a batch's tokens so far, with one slot for each sequence. All slots are equally long. */
final class KvCache implements AutoCloseable {
    static final Script OPS = new Script(KvCache.class, "sampling.torchscript");

    /** Most completions end long before their limit, so room is made for this many more tokens at a time. */
    static final int GROWTH = 256;

    /** Adding slots copies the cache, so more are added than are needed. */
    static final double SPARE_SLOTS = 1.5;

    /** Attention spans whole vector registers, so that how a sequence is rounded does not depend on the longest. */
    private static final int BLOCK = 16;

    private final Scope memory;
    private final long mostTokens;
    private final List<Tensor> keys = new ArrayList<>();
    private final List<Tensor> values = new ArrayList<>();
    private long slots;
    private long capacity;

    KvCache(Scope memory, long mostTokens) {
        this.memory = memory;
        this.mostTokens = mostTokens;
    }

    boolean holds(int sequences, long longest) {
        return sequences <= slots && longest <= capacity;
    }

    /** Lays the cache out anew. What the first slots hold is kept, as far as it fits. */
    void resize(int sequences, long room) {
        long spared = sequences > slots ? (long) (slots * SPARE_SLOTS) : sequences;
        slots = Math.max(sequences, Math.min(spared, mostTokens / room));
        capacity = Math.ceilDiv(room, BLOCK) * BLOCK;
        keys.replaceAll(this::resized);
        values.replaceAll(this::resized);
    }

    /** Attention over prompts that also copies to each slot, from the given one on, the tokens of its own prompt. */
    Attention filling(PackedRows prompts, int firstSlot, long[] starts, long[] lengths) {
        return (scope, layer, heads) -> {
            if (layer == keys.size()) {
                keys.add(memory.call(OPS, "new_cache", heads.keys(), slots, capacity));
                values.add(memory.call(OPS, "new_cache", heads.values(), slots, capacity));
            }
            scope.call(OPS, "fill_slots", keys.get(layer), heads.keys(), firstSlot, starts, lengths);
            scope.call(OPS, "fill_slots", values.get(layer), heads.values(), firstSlot, starts, lengths);
            return prompts.attend(scope, layer, heads);
        };
    }

    /** Attention for one new token in each of the first slots, which hold so many tokens already. */
    Attention extending(long[] lengths) {
        return (scope, layer, heads) -> scope.call(
                OPS,
                "attend_cached",
                heads.queries(),
                heads.keys(),
                heads.values(),
                keys.get(layer),
                values.get(layer),
                lengths,
                BLOCK);
    }

    void move(int source, int target, long length) {
        try (Scope scope = memory.inner()) {
            scope.callForAll(OPS, "move_slot", keys, source, target, length);
            scope.callForAll(OPS, "move_slot", values, source, target, length);
        }
    }

    private Tensor resized(Tensor cache) {
        Tensor other = memory.call(OPS, "resize_cache", cache, slots, capacity);
        cache.free();
        return other;
    }

    @Override
    public void close() {
        memory.close();
    }
}
