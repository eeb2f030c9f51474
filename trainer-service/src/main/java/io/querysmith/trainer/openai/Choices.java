package io.querysmith.trainer.openai;

import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.Progress;
import io.querysmith.trainer.sampling.Generation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Follows all the choices of one request. */
final class Choices {
    private final Order order;
    private final Map<Integer, ChoiceReader> readers = new HashMap<>();
    private final Map<Integer, List<Completion.Step>> promptScores = new HashMap<>();
    private int written;

    Choices(Order order) {
        this.order = order;
    }

    List<Stretch> read(Generation.Event event) {
        return switch (event.progress()) {
            case Progress.PromptScored(List<Completion.Step> steps) -> {
                promptScores.put(event.request(), steps);
                yield List.of();
            }
            case Progress.Extended extended ->
                advance(event.request(), extended.sample(), reader -> reader.extend(extended));
            case Progress.Finished(int sample, Completion completion) ->
                advance(event.request(), sample, reader -> reader.finish(completion));
            case Progress.Failed(RuntimeException fault) -> throw fault;
        };
    }

    /** Each prompt counts once, however many choices continue it. */
    Answer.Usage usage() {
        return new Answer.Usage(order.promptTokens(), written, order.promptTokens() + written);
    }

    private List<Stretch> advance(int request, int sample, Function<ChoiceReader, Stretch> step) {
        List<Stretch> stretches = new ArrayList<>();
        ChoiceReader reader = readers.computeIfAbsent(order.indexOf(request, sample), index -> {
            var begun = new ChoiceReader(index, order, order.turns().get(request));
            stretches.add(begun.begin(promptScores.getOrDefault(request, List.of())));
            return begun;
        });
        stretches.add(step.apply(reader));
        written += stretches.stream().mapToInt(each -> each.tokenIds().size()).sum();
        return stretches;
    }
}
