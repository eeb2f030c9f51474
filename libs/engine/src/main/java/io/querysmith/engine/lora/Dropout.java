package io.querysmith.engine.lora;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.SplittableRandom;

/**
 * Hides a random share of an adapter's inputs while it trains. The masks follow from the seed, the step, the pass and
 * the projection, and not from a generator's state, so a recomputed layer and a resumed training repeat them.
 */
public record Dropout(double rate, long seed) {
    public static final Dropout NONE = new Dropout(0, 0);

    /** Each token's mask is a window into this many coin flips, which is far cheaper than a flip for every input. */
    private static final int FLIPS = 1 << 17;

    public Dropout {
        if (!(rate >= 0 && rate < 1)) {
            throw new IllegalArgumentException("Dropout must be at least 0 and below 1, not " + rate);
        }
    }

    /** The adapter as one pass of one step sees it. It is valid until {@code memory} closes. */
    public Adaptation around(Adaptation adapter, Scope memory, int step, int pass) {
        if (rate == 0) {
            return adapter;
        }
        SplittableRandom random =
                branch(branch(new SplittableRandom(seed).nextLong(), step).nextLong(), pass);
        long windowSeed = random.nextLong();
        Tensor kept = memory.call(Adapter.OPS, "at_least", random.doubles(FLIPS).toArray(), rate, memory.device());
        return new Adaptation() {
            @Override
            public Tensor adapt(Scope scope, Projection projection, Tensor input, Tensor output) {
                if (!adapter.changes(projection.component())) {
                    return output;
                }
                long[] windows = branch(windowSeed, projection.name().hashCode())
                        .longs(input.shape().getFirst(), 0, FLIPS - projection.inputs())
                        .toArray();
                Tensor thinned = scope.call(Adapter.OPS, "drop_out", input, kept, windows, 1 / (1 - rate));
                return adapter.adapt(scope, projection, thinned, output);
            }

            @Override
            public boolean changes(Component component) {
                return adapter.changes(component);
            }
        };
    }

    private static SplittableRandom branch(long trunk, int index) {
        return new SplittableRandom(trunk + index);
    }
}
