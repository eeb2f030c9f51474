package io.querysmith.engine.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Examples dealt into batches. Any step's batch can be found again, which is what resuming needs. */
public record TrainingSet<E>(List<E> examples, int batchSize, long seed) {
    public TrainingSet {
        examples = List.copyOf(examples);
        if (examples.isEmpty() || batchSize < 1) {
            throw new IllegalArgumentException(
                    "Training needs an example, and a batch size of at least 1; got %d and %d"
                            .formatted(examples.size(), batchSize));
        }
    }

    public int stepsPerEpoch() {
        return Math.ceilDiv(examples.size(), batchSize);
    }

    /** The batch of a step, counted from zero. Each epoch holds every example once, in an order of its own. */
    public List<E> batch(int step) {
        long epochSeed = new SplittableRandom(seed).nextLong() + step / stepsPerEpoch();
        List<E> shuffled = new ArrayList<>(examples);
        Collections.shuffle(shuffled, new SplittableRandom(epochSeed));
        int first = step % stepsPerEpoch() * batchSize;
        return List.copyOf(shuffled.subList(first, Math.min(first + batchSize, examples.size())));
    }
}
