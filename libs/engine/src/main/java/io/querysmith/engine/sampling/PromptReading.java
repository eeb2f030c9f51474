package io.querysmith.engine.sampling;

import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One prompt on its way into a slot of the cache. It is read in spans whose bounds depend only on what comes before
 * them, so a span comes to the very same numbers whether it is computed or recalled.
 */
final class PromptReading {
    private static final int SPAN = 128;

    private final PromptCache.Reader reader;
    private final Passage prompt;
    private final int slot;

    /** From zero to the prompt's length. */
    private final List<Integer> bounds = new ArrayList<>();

    private int recalledSpans;

    PromptReading(PromptCache.Reader reader, Passage prompt, int slot) {
        this.reader = reader;
        this.prompt = prompt;
        this.slot = slot;
        int length = prompt.tokens().size();
        IntStream.iterate(0, place -> place < length, place -> place + SPAN)
                .filter(prompt.betweenPictures())
                .forEach(bounds::add);
        bounds.add(length);
    }

    int slot() {
        return slot;
    }

    /** How many of its tokens need not be computed. The last always is, since it gives the first logits. */
    int recalled() {
        return bounds.get(recalledSpans);
    }

    int computed() {
        return bounds.getLast() - recalled();
    }

    /** The bounds of the spans that are computed. */
    long[] computedBounds() {
        return bounds.stream().skip(recalledSpans).mapToLong(Integer::longValue).toArray();
    }

    void recall(PromptCache earlier, KvCache cache) {
        for (List<Tensor> span : earlier.recall(reader, wholeSpans())) {
            cache.restore(slot, recalled(), span);
            recalledSpans++;
        }
    }

    void remember(PromptCache later, KvCache cache) {
        later.keep(
                reader,
                wholeSpans(),
                (memory, span) -> cache.copy(memory, slot, bounds.get(span), bounds.get(span + 1)));
    }

    private List<Passage> wholeSpans() {
        return prompt.split(bounds.subList(0, bounds.size() - 1));
    }
}
