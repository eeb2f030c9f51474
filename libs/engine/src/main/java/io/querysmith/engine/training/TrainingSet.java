package io.querysmith.engine.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** The rows that fit a model, dealt into batches. Any step's batch can be found again, which is what resuming needs. */
public final class TrainingSet {
    private final List<TrainingRow> rows;
    private final int dropped;
    private final int batchSize;
    private final long seed;

    /** Rows over {@code maxTokens} are dropped whole: cutting one could remove the very tokens that it teaches. */
    public TrainingSet(List<TrainingRow> candidates, int maxTokens, int batchSize, long seed) {
        if (batchSize < 1) {
            throw new IllegalArgumentException("The batch size must be at least 1, not " + batchSize);
        }
        this.rows = candidates.stream()
                .filter(row -> row.tokens().size() <= maxTokens)
                .toList();
        this.dropped = candidates.size() - rows.size();
        this.batchSize = batchSize;
        this.seed = seed;
    }

    public int size() {
        return rows.size();
    }

    public int dropped() {
        return dropped;
    }

    public int stepsPerEpoch() {
        return Math.ceilDiv(rows.size(), batchSize);
    }

    /** The batch of a step, counted from zero. Each epoch holds every row once, in an order of its own. */
    public List<TrainingRow> batch(int step) {
        long epochSeed = new SplittableRandom(seed).nextLong() + step / stepsPerEpoch();
        List<TrainingRow> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, new SplittableRandom(epochSeed));
        int first = step % stepsPerEpoch() * batchSize;
        return List.copyOf(shuffled.subList(first, Math.min(first + batchSize, rows.size())));
    }
}
