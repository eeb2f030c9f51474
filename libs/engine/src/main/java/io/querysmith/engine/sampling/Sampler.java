package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.model.LanguageModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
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
        model.requireKnown(request.prompt());
        if (request.longestSequence() > model.decoder().contextLength()) {
            throw new ContextLengthException(request, model.decoder().contextLength());
        }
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
