package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.model.Input;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Sequences that are extended together, a token at a time. Between two tokens, others may join and leave. */
final class DecodingBatch implements AutoCloseable {
    private final LanguageModel model;
    private final long cacheTokens;
    private final KvCache cache;
    private final PromptCache earlierPrompts;
    private final Passes passes;

    /** In the order of their slots in the cache. */
    private final List<Sequence> live = new ArrayList<>();

    DecodingBatch(LanguageModel model, long cacheTokens, Shortcuts shortcuts) {
        this.model = model;
        this.cacheTokens = cacheTokens;
        this.cache = new KvCache(model, cacheTokens);
        this.earlierPrompts = shortcuts.prompts();
        this.passes = new Passes(model, shortcuts);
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
        long[] lengths = live.stream().mapToLong(each -> each.length() - 1).toArray();
        Adaptation adaptation = MixedAdaptation.of(
                live.stream().map(each -> each.group().adaptation()).toList());
        try (Scope scope = model.torch().scope()) {
            extendAll(live, passes.next(scope, input, all, cache.extending(scope, lengths), adaptation), slot -> slot);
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
        var reader = new PromptCache.Reader(model, adaptation);
        List<Passage> prompts = sequences.stream().map(Sequence::passage).toList();
        List<Passage> distinct = prompts.stream().distinct().toList();
        int[] rows = prompts.stream().mapToInt(distinct::indexOf).toArray();
        List<PromptReading> readings = distinct.stream()
                .map(prompt -> new PromptReading(reader, prompt, firstSlot + prompts.indexOf(prompt)))
                .toList();
        readings.forEach(reading -> reading.recall(earlierPrompts, cache));
        Input input = Input.of(distinct, row -> readings.get(row).recalled());
        try (Scope scope = model.torch().scope()) {
            Logits logits = passes.next(scope, input, lastTokensOf(readings), cache.filling(readings), adaptation);
            for (int index = 0; index < rows.length; index++) {
                int source = readings.get(rows[index]).slot();
                if (source != firstSlot + index) {
                    cache.move(source, firstSlot + index, sequences.get(index).length());
                }
            }
            extendAll(sequences, logits, index -> rows[index]);
        }
        readings.forEach(reading -> reading.remember(earlierPrompts, cache));
    }

    private static long[] lastTokensOf(List<PromptReading> readings) {
        return readings.stream()
                .gather(Gatherers.scan(() -> -1L, (last, reading) -> last + reading.computed()))
                .mapToLong(Long::longValue)
                .toArray();
    }

    private static void extendAll(List<Sequence> sequences, Logits logits, IntUnaryOperator rowOf) {
        List<Runnable> extensions = IntStream.range(0, sequences.size())
                .mapToObj(index -> sequences.get(index).askForNext(logits, rowOf.applyAsInt(index)))
                .toList();
        extensions.forEach(Runnable::run);
    }

    @Override
    public void close() {
        cache.close();
        passes.close();
    }
}
