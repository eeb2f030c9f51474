package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.grammar.GrammarException;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.model.TextStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One completion as it grows. */
final class Sequence {
    private final LanguageModel model;
    private final Group group;
    private final SamplingRequest request;
    private final int sample;
    private final Chooser chooser;
    private final long firstPosition;
    private final List<Completion.Step> steps = new ArrayList<>();
    private final TextStream decoder;
    private final StopStrings stops;
    private final Limit limit;
    private final StringBuilder text = new StringBuilder();
    private boolean finished;

    Sequence(LanguageModel model, Group group, int sample, SplittableRandom random) {
        this.model = model;
        this.group = group;
        this.request = group.request();
        this.sample = sample;
        this.chooser = new Chooser(request, random);
        this.firstPosition = request.passage().nextPosition();
        this.decoder = model.tokenizer().stream(false);
        this.stops = new StopStrings(request.ending().stop());
        this.limit = request.ending().limit().get();
    }

    Group group() {
        return group;
    }

    /** The prompt, and what has been sampled so far. */
    Passage passage() {
        Stream<Integer> sampled = steps.stream().map(step -> step.chosen().id());
        return steps.isEmpty()
                ? request.passage()
                : new Passage(
                        Stream.concat(request.prompt().stream(), sampled).toList(),
                        request.passage().pictures());
    }

    /** How many tokens it has, with those of the prompt. */
    long length() {
        return (long) request.prompt().size() + steps.size();
    }

    /** The size of its slot in a cache that is laid out now. */
    long roomWanted() {
        return Math.min(request.longestSequence(), length() + KvCache.GROWTH);
    }

    int lastToken() {
        return steps.getLast().chosen().id();
    }

    Position lastPosition() {
        return Position.ofText(firstPosition + steps.size() - 1);
    }

    boolean over() {
        return finished || group.dropped();
    }

    /** Asks for a token from one row of the logits. What it returns appends it, once the whole batch has asked. */
    Runnable askForNext(Logits logits, int row) {
        try {
            Supplier<Completion.Step> chosen = chooser.choose(logits, row);
            return () -> appendOrFail(chosen);
        } catch (GrammarException e) {
            return () -> group.tell(new Progress.Failed(e));
        }
    }

    private void appendOrFail(Supplier<Completion.Step> chosen) {
        try {
            append(chosen.get());
        } catch (GrammarException e) {
            group.tell(new Progress.Failed(e));
        }
    }

    private void append(Completion.Step step) {
        steps.add(step);
        boolean ended = ends(lastToken());
        int offset = decoder.length();
        String decoded = ended ? "" : decoder.accept(lastToken());
        boolean last = ended || steps.size() == request.ending().maxTokens() || limit.isReachedWith(decoded);
        String certain = stops.accept(decoded + (last ? decoder.finish() : ""), last);
        text.append(certain);
        group.tell(new Progress.Extended(sample, step, offset, certain));
        finished = last || stops.found();
        if (finished) {
            var finish = ended || stops.found() ? Completion.Finish.STOP : Completion.Finish.LENGTH;
            group.tell(new Progress.Finished(sample, new Completion(text.toString(), List.copyOf(steps), finish)));
        }
    }

    /** A stop string may be a special token, which decoded text leaves out. */
    private boolean ends(int token) {
        SamplingRequest.Ending ending = request.ending();
        return (ending.atEndToken() && model.endTokens().contains(token))
                || ending.stopTokens().contains(token)
                || (!ending.stop().isEmpty()
                        && ending.stop().contains(model.tokenizer().spell(token)));
    }
}
