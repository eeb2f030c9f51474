package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One completion as it grows. It has randomness of its own, so its neighbours in a batch do not affect it. */
final class Sequence {
    private final LanguageModel model;
    private final SamplingRequest request;
    private final int group;
    private final SplittableRandom random;
    private final long firstPosition;
    private final List<Completion.Step> steps = new ArrayList<>();
    private final List<Integer> tokens = new ArrayList<>();
    private @Nullable Completion completion;

    Sequence(LanguageModel model, SamplingRequest request, int group, SplittableRandom random) {
        this.model = model;
        this.request = request;
        this.group = group;
        this.random = random;
        this.firstPosition = request.passage().nextPosition();
    }

    SamplingRequest request() {
        return request;
    }

    /** The index of its request. */
    int group() {
        return group;
    }

    /** The prompt, and what has been sampled so far. */
    Passage passage() {
        return tokens.isEmpty()
                ? request.passage()
                : new Passage(
                        Stream.concat(request.prompt().stream(), tokens.stream())
                                .toList(),
                        request.pictures());
    }

    /** The size of its slot in a cache that it joins now. */
    long roomWanted() {
        return Math.min(request.longestSequence(), (long) request.prompt().size() + tokens.size() + KvCache.GROWTH);
    }

    int lastToken() {
        return tokens.getLast();
    }

    /** How many of its tokens come before the last. */
    long cachedTokens() {
        return request.prompt().size() + tokens.size() - 1L;
    }

    Position lastPosition() {
        return Position.ofText(firstPosition + tokens.size() - 1);
    }

    boolean finished() {
        return completion != null;
    }

    Completion completion() {
        return Objects.requireNonNull(completion, "The sequence has not finished");
    }

    /** Appends a token chosen from one row of the logits, which are given normalised too. */
    void extend(Scope scope, Tensor logits, Tensor normalised, int row) {
        Decoding decoding = request.decoding();
        double chance = 1 - random.nextDouble();
        List<Tensor> choice = scope.callForAll(
                KvCache.OPS,
                "choose",
                logits,
                normalised,
                row,
                penalised(),
                decoding.repetitionPenalty(),
                decoding.temperature(),
                decoding.topK(),
                decoding.topP(),
                chance,
                request.alternatives());
        long[] ids = choice.getFirst().toLongs();
        float[] logProbabilities = choice.getLast().toFloats();
        List<Completion.Token> scored = IntStream.range(0, ids.length)
                .mapToObj(index -> new Completion.Token((int) ids[index], logProbabilities[index]))
                .toList();
        steps.add(new Completion.Step(scored.getFirst(), scored.subList(1, scored.size())));
        tokens.add(scored.getFirst().id());
        finishIfDue();
    }

    private long[] penalised() {
        return request.decoding().repetitionPenalty() == 1
                ? new long[0]
                : Stream.concat(request.prompt().stream(), tokens.stream())
                        .mapToLong(Integer::longValue)
                        .toArray();
    }

    /** A stop string may be a special token, which decoded text leaves out. */
    private boolean ends(int token) {
        return model.endTokens().contains(token)
                || (!request.stop().isEmpty()
                        && request.stop().contains(model.tokenizer().spell(token)));
    }

    private void finishIfDue() {
        boolean ended = ends(tokens.getLast());
        boolean full = tokens.size() == request.maxTokens();
        if (!ended && !full && request.stop().isEmpty()) {
            return;
        }
        // A stop string or a character can span tokens, so the text is decoded whole.
        String text = model.tokenizer().decode(ended ? tokens.subList(0, tokens.size() - 1) : tokens);
        OptionalInt stop = request.stop().stream()
                .mapToInt(text::indexOf)
                .filter(index -> index >= 0)
                .min();
        if (ended || stop.isPresent()) {
            completion = new Completion(
                    text.substring(0, stop.orElse(text.length())), List.copyOf(steps), Completion.Finish.STOP);
        } else if (full) {
            completion = new Completion(text, List.copyOf(steps), Completion.Finish.LENGTH);
        }
    }
}
