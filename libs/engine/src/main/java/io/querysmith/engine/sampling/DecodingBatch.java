package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.model.Input;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Sequences that are extended together, a token at a time. Between two tokens, others may join and leave. */
final class DecodingBatch implements AutoCloseable {
    private final LanguageModel model;
    private final long cacheTokens;
    private final KvCache cache;

    /** In the order of their slots in the cache. */
    private final List<Sequence> live = new ArrayList<>();

    DecodingBatch(LanguageModel model, long cacheTokens) {
        this.model = model;
        this.cacheTokens = cacheTokens;
        this.cache = new KvCache(model.torch().scope(), cacheTokens);
    }

    List<Sequence> live() {
        return Collections.unmodifiableList(live);
    }

    /** Takes as many from the head of the queue as there is room for, and gives each its first token. */
    void admit(Deque<Sequence> waiting) {
        int first = live.size();
        long room = roomWanted();
        while (!waiting.isEmpty()) {
            room = Math.max(room, waiting.getFirst().roomWanted());
            if (!live.isEmpty() && (live.size() + 1) * room > cacheTokens) {
                break;
            }
            live.add(waiting.removeFirst());
        }
        if (!fits()) {
            cache.resize(live.size(), roomWanted());
        }
        // A prompt is read with one adapter, so those that share one lie side by side.
        List<Sequence> joined = live.subList(first, live.size());
        Map<Adaptation, List<Sequence>> byAdaptation = joined.stream()
                .collect(Collectors.groupingBy(
                        each -> each.group().adaptation(), LinkedHashMap::new, Collectors.toList()));
        List<Sequence> ordered =
                byAdaptation.values().stream().flatMap(List::stream).toList();
        Collections.copy(joined, ordered);
        byAdaptation.forEach((adaptation, own) -> readPrompts(own, adaptation, live.indexOf(own.getFirst())));
    }

    /** Those that have to make room for the others go back to the queue, and later read all their tokens anew. */
    void extend(Deque<Sequence> waiting) {
        if (!fits()) {
            while (live.size() > 1 && live.size() * roomWanted() > cacheTokens) {
                waiting.addFirst(live.removeLast());
            }
            cache.resize(live.size(), roomWanted());
        }
        var input = new Input(
                live.stream().map(Sequence::lastToken).toList(),
                live.stream().map(Sequence::lastPosition).toList(),
                List.of(),
                List.of());
        long[] all = LongStream.range(0, live.size()).toArray();
        Attention attention = cache.extending(
                live.stream().mapToLong(each -> each.length() - 1).toArray());
        Adaptation adaptation = MixedAdaptation.of(
                live.stream().map(each -> each.group().adaptation()).toList());
        try (Scope scope = model.torch().scope()) {
            var logits = new Chooser.Logits(
                    scope, RoundedPass.logits(scope, model.decoder(), input, all, attention, adaptation));
            IntStream.range(0, live.size()).forEach(slot -> live.get(slot).extend(logits, slot));
        }
    }

    /** The last live sequence takes the slot of one that is over, which copies one slot and not the whole cache. */
    void retire() {
        for (int slot = live.size() - 1; slot >= 0; slot--) {
            if (live.get(slot).over()) {
                Sequence last = live.removeLast();
                if (slot < live.size()) {
                    live.set(slot, last);
                    cache.move(live.size(), slot, last.length() - 1);
                }
            }
        }
    }

    private boolean fits() {
        return cache.holds(
                live.size(), live.stream().mapToLong(Sequence::length).max().orElse(0));
    }

    private long roomWanted() {
        return live.stream().mapToLong(Sequence::roomWanted).max().orElse(0);
    }

    /** Each distinct prompt is computed once, however many sequences continue it. */
    private void readPrompts(List<Sequence> sequences, Adaptation adaptation, int firstSlot) {
        List<Passage> prompts = sequences.stream().map(Sequence::passage).toList();
        List<Passage> distinct = prompts.stream().distinct().toList();
        PackedRows packed = Input.rowsOf(distinct);
        int[] rows = prompts.stream().mapToInt(distinct::indexOf).toArray();
        long[] starts = Arrays.stream(rows).mapToLong(packed::start).toArray();
        long[] lengths = sequences.stream().mapToLong(Sequence::length).toArray();
        long[] lastTokens = IntStream.range(0, distinct.size())
                .mapToLong(row -> packed.start(row) + distinct.get(row).tokens().size() - 1)
                .toArray();
        Attention attention = cache.filling(packed, firstSlot, starts, lengths);
        try (Scope scope = model.torch().scope()) {
            var logits = new Chooser.Logits(
                    scope,
                    RoundedPass.logits(scope, model.decoder(), Input.of(distinct), lastTokens, attention, adaptation));
            IntStream.range(0, rows.length)
                    .forEach(index -> sequences.get(index).extend(logits, rows[index]));
        }
    }

    @Override
    public void close() {
        cache.close();
    }
}
