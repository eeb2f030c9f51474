package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.model.Input;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Sequences that are extended together, a token at a time, until all have finished or been put off. */
final class DecodingBatch {
    private final LanguageModel model;
    private final Adaptation adaptation;
    private final long cacheTokens;
    private final Consumer<Sequence> finished;

    /** In the order of their slots in the cache. */
    private final List<Sequence> live;

    DecodingBatch(
            LanguageModel model,
            Adaptation adaptation,
            List<Sequence> sequences,
            long cacheTokens,
            Consumer<Sequence> finished) {
        this.model = model;
        this.adaptation = adaptation;
        this.live = new ArrayList<>(sequences);
        this.cacheTokens = cacheTokens;
        this.finished = finished;
    }

    /** Returns the sequences that had to make room for the others. They go on by reading all their tokens anew. */
    List<Sequence> run() {
        List<Sequence> putOff = new ArrayList<>();
        long limit = live.stream()
                .mapToLong(sequence -> sequence.request().longestSequence())
                .max()
                .orElseThrow();
        try (Scope memory = model.torch().scope()) {
            var cache = new KvCache(memory, limit);
            readPrompts(cache);
            while (!live.isEmpty()) {
                while (live.size() > 1 && live.size() * cache.capacityFor(lengths()) > cacheTokens) {
                    putOff.add(live.removeLast());
                }
                decodeOneToken(cache);
            }
        }
        return putOff;
    }

    private long[] lengths() {
        return live.stream().mapToLong(Sequence::cachedTokens).toArray();
    }

    /** Each distinct prompt is computed once, however many sequences continue it. */
    private void readPrompts(KvCache cache) {
        List<Passage> prompts = live.stream().map(Sequence::passage).toList();
        List<Passage> distinct = prompts.stream().distinct().toList();
        PackedRows packed = Input.rowsOf(distinct);
        int[] rows = prompts.stream().mapToInt(distinct::indexOf).toArray();
        long[] starts = Arrays.stream(rows).mapToLong(packed::start).toArray();
        long[] lengths =
                prompts.stream().mapToLong(prompt -> prompt.tokens().size()).toArray();
        long[] lastTokens = IntStream.range(0, distinct.size())
                .mapToLong(row -> packed.start(row) + distinct.get(row).tokens().size() - 1)
                .toArray();
        try (Scope scope = model.torch().scope()) {
            Attention attention = cache.filling(packed, starts, lengths);
            Tensor logits = model.decoder().logits(scope, Input.of(distinct), lastTokens, attention, adaptation);
            extendAll(scope, logits, slot -> rows[slot]);
            retireFinished(scope, cache);
        }
    }

    private void decodeOneToken(KvCache cache) {
        var input = new Input(
                live.stream().map(Sequence::lastToken).toList(),
                live.stream().map(Sequence::lastPosition).toList(),
                List.of(),
                List.of());
        try (Scope scope = model.torch().scope()) {
            long[] all = LongStream.range(0, live.size()).toArray();
            Tensor logits = model.decoder().logits(scope, input, all, cache.extending(lengths()), adaptation);
            extendAll(scope, logits, slot -> slot);
            retireFinished(scope, cache);
        }
    }

    private void extendAll(Scope scope, Tensor logits, IntUnaryOperator rowOfSlot) {
        Tensor normalised = scope.call(KvCache.OPS, "normalise", logits);
        for (int slot = 0; slot < live.size(); slot++) {
            live.get(slot).extend(scope, logits, normalised, rowOfSlot.applyAsInt(slot));
        }
    }

    /** The last live sequence takes a finished one's slot, which copies one slot and not the whole cache. */
    private void retireFinished(Scope scope, KvCache cache) {
        for (int slot = live.size() - 1; slot >= 0; slot--) {
            if (live.get(slot).finished()) {
                finished.accept(live.get(slot));
                Sequence last = live.removeLast();
                if (slot < live.size()) {
                    live.set(slot, last);
                    cache.move(scope, live.size(), slot);
                }
            }
        }
    }
}
