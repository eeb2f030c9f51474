package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.memory.MemoryNeed;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.vision.Picture;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Completes many prompts at once. It keeps no state between calls. */
public final class Sampler {
    private final LanguageModel model;
    private final int cacheTokens;

    /** {@code cacheTokens} bounds memory: sequences that need a larger cache are decoded in several batches. */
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
        ToLongFunction<ToLongFunction<SamplingRequest>> atOnce = measure -> Math.max(
                requests.stream()
                        .mapToLong(request -> Math.min(
                                measure.applyAsLong(request), request.prompt().size()))
                        .max()
                        .orElse(0),
                Math.min(cacheTokens, requests.stream().mapToLong(measure).sum()));
        var prompts = new MemoryNeed.Load(
                atOnce.applyAsLong(request -> request.prompt().size()),
                atOnce.applyAsLong(request ->
                        request.pictures().stream().mapToLong(Picture::tokens).sum()));
        long cached = atOnce.applyAsLong(request -> request.samples() * request.longestSequence());
        return need.sampling(prompts, cached, model.torch().device());
    }

    /** Returns each request's group of completions, in order. */
    public List<List<Completion>> sample(Adaptation adaptation, List<SamplingRequest> requests) {
        requests.forEach(this::check);
        List<List<Sequence>> groups = requests.stream().map(this::group).toList();
        for (List<Sequence> batch : batches(groups)) {
            new DecodingBatch(model, adaptation, batch).run();
        }
        return groups.stream()
                .map(group -> group.stream().map(Sequence::completion).toList())
                .toList();
    }

    private List<Sequence> group(SamplingRequest request) {
        var random = new SplittableRandom(request.seed());
        return IntStream.range(0, request.samples())
                .mapToObj(_ -> new Sequence(model, request, random.split()))
                .toList();
    }

    /** Every slot is as long as the batch's longest, so sequences of like length go together. */
    private List<List<Sequence>> batches(List<List<Sequence>> groups) {
        List<Sequence> shortestFirst = groups.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingLong(sequence -> sequence.request().longestSequence()))
                .toList();
        List<List<Sequence>> batches = new ArrayList<>();
        for (Sequence sequence : shortestFirst) {
            if (batches.isEmpty()
                    || (batches.getLast().size() + 1) * sequence.request().longestSequence() > cacheTokens) {
                batches.add(new ArrayList<>());
            }
            batches.getLast().add(sequence);
        }
        return batches;
    }
}
