package io.querysmith.engine.training;

import java.util.ArrayList;
import java.util.List;

/**
 * What bounds the memory of one forward pass. A larger batch accumulates over several passes.
 *
 * @param logits how many exist at a time; the loss of more targets is taken in chunks
 * @param checkpointing whether each layer is computed a second time, instead of keeping its activations
 */
public record PassLimit(int rows, int tokens, long logits, boolean checkpointing) {
    /** 128 MB in fp32, which is 220 tokens of Qwen's vocabulary. */
    public static final long USUAL_LOGITS = 1 << 25;

    public PassLimit {
        if (rows < 1 || tokens < 1) {
            throw new IllegalArgumentException(
                    "A pass needs room for a row and a token, not %d and %d".formatted(rows, tokens));
        }
    }

    public PassLimit(int rows, int tokens) {
        this(rows, tokens, USUAL_LOGITS, false);
    }

    public PassLimit withCheckpointing(boolean wanted) {
        return new PassLimit(rows, tokens, logits, wanted);
    }

    /** With few enough rows that a batch of this size has a pass for every replica. */
    PassLimit sharedBy(int replicas, int batchSize) {
        return new PassLimit(Math.min(rows, Math.ceilDiv(batchSize, replicas)), tokens, logits, checkpointing);
    }

    /** An example with more tokens than the limit has a pass to itself. A pair counts as one row. */
    <E extends Example> List<ForwardPass<E>> split(List<E> batch) {
        List<List<E>> passes = new ArrayList<>();
        int room = 0;
        for (E example : batch) {
            if (example.tokenCount() > room || passes.getLast().size() == rows) {
                passes.add(new ArrayList<>());
                room = tokens;
            }
            passes.getLast().add(example);
            room -= example.tokenCount();
        }
        return passes.stream()
                .map(examples -> new ForwardPass<>(examples, logits))
                .toList();
    }
}
