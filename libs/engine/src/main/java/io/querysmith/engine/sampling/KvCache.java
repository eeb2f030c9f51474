package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;

/** The keys and values of a batch's tokens so far, with one slot for each sequence. */
final class KvCache {
    static final Script OPS = new Script(KvCache.class, "sampling.torchscript");

    private final Scope memory;
    private final long capacity;
    private final List<Tensor> keys = new ArrayList<>();
    private final List<Tensor> values = new ArrayList<>();

    KvCache(Scope memory, long capacity) {
        this.memory = memory;
        this.capacity = capacity;
    }

    /** Attention over prompts that also copies to each slot the tokens of its own prompt. */
    Attention filling(PackedRows prompts, long[] starts, long[] lengths) {
        return (scope, layer, heads) -> {
            keys.add(layer, memory.call(OPS, "fill_cache", heads.keys(), starts, lengths, capacity));
            values.add(layer, memory.call(OPS, "fill_cache", heads.values(), starts, lengths, capacity));
            return prompts.attend(scope, layer, heads);
        };
    }

    /** Attention for one new token in each of the first slots, at the given positions. */
    Attention extending(long[] positions) {
        return (scope, layer, heads) -> scope.call(
                OPS,
                "attend_cached",
                heads.queries(),
                heads.keys(),
                heads.values(),
                keys.get(layer),
                values.get(layer),
                positions);
    }

    void move(Scope scope, int source, int target) {
        scope.callForAll(OPS, "move_slot", keys, source, target);
        scope.callForAll(OPS, "move_slot", values, source, target);
    }
}
