package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The keys and values of a batch's tokens so far, with one slot for each sequence. */
final class KvCache {
    static final Script OPS = new Script(KvCache.class, "sampling.torchscript");

    /** Most completions end long before their limit, so room is made for this many more tokens at a time. */
    static final int GROWTH = 256;

    private final Scope memory;
    private final long limit;
    private final List<Tensor> keys = new ArrayList<>();
    private final List<Tensor> values = new ArrayList<>();
    private long capacity;

    /** No sequence will be longer than {@code limit}. */
    KvCache(Scope memory, long limit) {
        this.memory = memory;
        this.limit = limit;
    }

    /** Attention over prompts that also copies to each slot the tokens of its own prompt. */
    Attention filling(PackedRows prompts, long[] starts, long[] lengths) {
        capacity = roomBeyond(lengths);
        return (scope, layer, heads) -> {
            keys.add(layer, memory.call(OPS, "fill_cache", heads.keys(), starts, lengths, capacity));
            values.add(layer, memory.call(OPS, "fill_cache", heads.values(), starts, lengths, capacity));
            return prompts.attend(scope, layer, heads);
        };
    }

    /** Attention for one new token in each of the first slots, which hold so many tokens already. */
    Attention extending(long[] lengths) {
        long wanted = capacityFor(lengths);
        if (wanted != capacity) {
            capacity = wanted;
            keys.replaceAll(cache -> grown(cache, lengths.length));
            values.replaceAll(cache -> grown(cache, lengths.length));
        }
        return (scope, layer, heads) -> scope.call(
                OPS,
                "attend_cached",
                heads.queries(),
                heads.keys(),
                heads.values(),
                keys.get(layer),
                values.get(layer),
                lengths);
    }

    /** How long each slot is once sequences of these lengths have been extended. */
    long capacityFor(long[] lengths) {
        return Arrays.stream(lengths).anyMatch(length -> length >= capacity) ? roomBeyond(lengths) : capacity;
    }

    void move(Scope scope, int source, int target) {
        scope.callForAll(OPS, "move_slot", keys, source, target);
        scope.callForAll(OPS, "move_slot", values, source, target);
    }

    private long roomBeyond(long[] lengths) {
        return Math.min(limit, Arrays.stream(lengths).max().orElseThrow() + GROWTH);
    }

    private Tensor grown(Tensor cache, int slots) {
        Tensor larger = memory.call(OPS, "grow_cache", cache, slots, capacity);
        cache.free();
        return larger;
    }
}
