package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.Dimensions;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.tensor.Dtype;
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
    private final Dtype computedIn;
    private final int queryHeads;

    /** Each layer's keys, and then its values. */
    private final List<Tensor> caches;

    private long slots;
    private long capacity;

    KvCache(LanguageModel model, long mostTokens) {
        this.memory = model.torch().scope();
        this.mostTokens = mostTokens;
        this.computedIn = model.dtype();
        Dimensions size = model.size().language();
        this.queryHeads = size.heads();
        Device device = memory.device();
        Dtype kept = device.isCuda() ? computedIn : Dtype.F32;
        caches = new ArrayList<>(memory.callForAll(
                OPS, "new_caches", 2 * size.layers(), size.keyHeads(), size.headSize(), kept, device));
    }

    boolean holds(int sequences, long longest) {
        return sequences <= slots && longest <= capacity;
    }

    /** Lays the cache out anew. What the first slots hold is kept, as far as it fits. */
    void resize(int sequences, long room) {
        long spared = sequences > slots ? (long) (slots * SPARE_SLOTS) : sequences;
        slots = Math.max(sequences, Math.min(spared, mostTokens / room));
        capacity = Math.ceilDiv(room, BLOCK) * BLOCK;
        caches.replaceAll(this::resized);
    }

    /** Attention over what is computed of the prompts, end to end, that also puts it into their slots. */
    Attention filling(List<PromptReading> prompts) {
        return (scope, layer, heads) -> {
            List<Tensor> attended = new ArrayList<>();
            int first = 0;
            for (PromptReading prompt : prompts) {
                attended.add(scope.call(
                        OPS,
                        "attend_prompt",
                        heads.queries(),
                        heads.keys(),
                        heads.values(),
                        first,
                        caches.get(2 * layer),
                        caches.get(2 * layer + 1),
                        prompt.slot(),
                        prompt.computedBounds()));
                first += prompt.computed();
            }
            return Blocks.join(scope, attended);
        };
    }

    /** Attention for one new token in each of the first slots, which hold so many tokens already. */
    Attention extending(Scope pass, long[] lengths) {
        List<Tensor> plan = pass.callForAll(OPS, "plan_step", caches.getFirst(), lengths, queryHeads, BLOCK);
        return (scope, layer, heads) -> scope.call(
                OPS,
                "attend_cached",
                heads.queries(),
                heads.keys(),
                heads.values(),
                caches.get(2 * layer),
                caches.get(2 * layer + 1),
                plan);
    }

    void move(int source, int target, long length) {
        try (Scope scope = memory.inner()) {
            scope.call(OPS, "move_slot", caches, source, target, length);
        }
    }

    /** Some of a slot's tokens, in the type in which they were computed. */
    List<Tensor> copy(Scope owner, int slot, int start, int end) {
        return owner.callForAll(OPS, "copy_span", caches, slot, start, end, computedIn);
    }

    void restore(int slot, int start, List<Tensor> copied) {
        try (Scope scope = memory.inner()) {
            scope.call(OPS, "restore_span", caches, slot, start, copied);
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
