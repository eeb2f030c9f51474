package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.memory.MemoryNeed;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.vision.Picture;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Completes many prompts at once. It keeps no state between calls. */
public final class Sampler {
    private final LanguageModel model;
    private final int cacheTokens;

    /** {@code cacheTokens} bounds memory: sequences that together outgrow it take turns. */
    public Sampler(LanguageModel model, int cacheTokens) {
        this.model = model;
        this.cacheTokens = cacheTokens;
    }

    /** Refuses a request that this model cannot serve; a server asks first, so that it fails no other in its batch. */
    public void check(SamplingRequest request) {
        model.requireReadable(request.passage());
        if (request.longestSequence() > model.contextLength()) {
            throw new ContextLengthException(request, model.contextLength());
        }
    }

    /** An estimate of the bytes that sampling takes beside the weights, unless a lone completion outgrows the bound. */
    public long memoryFor(List<SamplingRequest> requests, MemoryNeed need) {
        long longestPrompt = requests.stream()
                .mapToLong(request -> request.prompt().size())
                .max()
                .orElse(0);
        ToLongFunction<ToLongFunction<SamplingRequest>> atOnce = measure -> Math.min(
                Math.max(cacheTokens, longestPrompt),
                requests.stream().mapToLong(measure).sum());
        var prompts = new MemoryNeed.Load(
                atOnce.applyAsLong(request -> request.prompt().size()),
                atOnce.applyAsLong(request ->
                        request.pictures().stream().mapToLong(Picture::tokens).sum()));
        long cached = atOnce.applyAsLong(request -> request.samples() * request.longestSequence());
        return need.sampling(prompts, cached, model.torch().device());
    }

    /** Returns each request's group of completions, in order. */
    public List<List<Completion>> sample(Adaptation adaptation, List<SamplingRequest> requests) {
        List<List<Completion>> groups = new ArrayList<>(Collections.nCopies(requests.size(), List.of()));
        sample(adaptation, requests, groups::set);
        return groups;
    }

    /** Hands over each request's index and group as soon as the whole group has ended. */
    public void sample(
            Adaptation adaptation, List<SamplingRequest> requests, BiConsumer<Integer, List<Completion>> done) {
        requests.forEach(this::check);
        List<List<Sequence>> groups = IntStream.range(0, requests.size())
                .mapToObj(index -> group(index, requests.get(index)))
                .toList();
        int[] unfinished = groups.stream().mapToInt(List::size).toArray();
        Consumer<Sequence> finished = sequence -> {
            if (--unfinished[sequence.group()] == 0) {
                done.accept(
                        sequence.group(),
                        groups.get(sequence.group()).stream()
                                .map(Sequence::completion)
                                .toList());
            }
        };
        List<Sequence> waiting = groups.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
        while (!waiting.isEmpty()) {
            waiting.addAll(new DecodingBatch(model, adaptation, takeBatch(waiting), cacheTokens, finished).run());
        }
    }

    private List<Sequence> group(int index, SamplingRequest request) {
        var random = new SplittableRandom(request.seed());
        return IntStream.range(0, request.samples())
                .mapToObj(_ -> new Sequence(model, request, index, random.split()))
                .toList();
    }

    /** Every slot is as long as the batch's longest, so sequences of like length go together. */
    private List<Sequence> takeBatch(List<Sequence> waiting) {
        waiting.sort(Comparator.comparingLong(Sequence::roomWanted));
        int size = 1;
        while (size < waiting.size() && (size + 1) * waiting.get(size).roomWanted() <= cacheTokens) {
            size++;
        }
        List<Sequence> batch = List.copyOf(waiting.subList(0, size));
        waiting.subList(0, size).clear();
        return batch;
    }
}
