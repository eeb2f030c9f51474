package io.querysmith.engine.sampling;

import io.querysmith.engine.tensor.Tensor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Chooses one sequence's tokens. It has randomness of its own, so its neighbours in a batch do not affect it. */
final class Chooser {
    private final SamplingRequest request;
    private final Decoding decoding;
    private final SplittableRandom random;
    private final Guide guide;
    private final Map<Integer, Integer> counts = new HashMap<>();

    /** Mirostat's bound, in bits. */
    private double mostSurprise;

    Chooser(SamplingRequest request, SplittableRandom random) {
        this.request = request;
        this.decoding = request.decoding();
        this.random = random;
        this.guide = request.guide().get();
        this.mostSurprise =
                decoding.mirostat().map(mirostat -> 2 * mirostat.target()).orElse(Double.POSITIVE_INFINITY);
    }

    /** The result is to be read once, after the batch's other sequences have asked too. */
    Supplier<Completion.Step> choose(Logits logits, int row) {
        Optional<Tensor> adjusted = adjusted(logits, row);
        double chance = 1 - random.nextDouble();
        boolean greedy = decoding.temperature() == 0;
        boolean unchanged = decoding.temperature() == 1
                && decoding.filters().equals(Decoding.Filters.NONE)
                && decoding.mirostat().isEmpty();
        if (adjusted.isPresent() || !(greedy || unchanged)) {
            return () -> learnFrom(filter(logits, row, adjusted, chance));
        }
        Supplier<Completion.Token> asked = greedy ? logits.likeliest(row) : logits.draw(row, chance);
        return () -> {
            Completion.Token token = asked.get();
            Completion.Step own = request.alternatives() == 0
                    ? new Completion.Step(token, List.of(), 0)
                    : logits.describe(row, token.id(), request.alternatives());
            return learnFrom(new Completion.Step(
                    own.chosen(), own.alternatives(), greedy ? 0 : own.chosen().logProbability()));
        };
    }

    private Completion.Step filter(Logits logits, int row, Optional<Tensor> adjusted, double chance) {
        Decoding.Filters filters = decoding.filters();
        return Logits.stepOf(logits.scope()
                .callForAll(
                        Logits.OPS,
                        "choose",
                        adjusted.orElse(logits.relative()),
                        adjusted.isPresent() ? 0 : row,
                        decoding.temperature(),
                        filters.topK(),
                        new double[] {
                            filters.topP(), Math.max(filters.minP(), Math.pow(2, -mostSurprise)), filters.typicalP()
                        },
                        chance,
                        logits.relative(),
                        row,
                        request.alternatives()));
    }

    private Completion.Step learnFrom(Completion.Step step) {
        counts.merge(step.chosen().id(), 1, Integer::sum);
        guide.accept(step.chosen().id());
        double surprise = -step.samplingLogProbability() / Math.log(2);
        decoding.mirostat()
                .ifPresent(mirostat -> mostSurprise -= mirostat.learningRate() * (surprise - mirostat.target()));
        return step;
    }

    /** The row after the penalties and the guide, if those change anything. */
    private Optional<Tensor> adjusted(Logits logits, int row) {
        Decoding.Penalties penalties = decoding.penalties();
        Optional<byte[]> allowed = guide.allowed();
        if (penalties.equals(Decoding.Penalties.NONE) && allowed.isEmpty()) {
            return Optional.empty();
        }
        Map<Integer, Double> offsets = new HashMap<>(penalties.bias());
        counts.forEach((token, count) ->
                offsets.merge(token, -(count * penalties.frequency() + penalties.presence()), Double::sum));
        Stream<Integer> seen = penalties.repetition() == 1
                ? Stream.empty()
                : Stream.concat(request.prompt().stream(), counts.keySet().stream());
        Tensor scores = logits.scope()
                .call(
                        Logits.OPS,
                        "penalise",
                        logits.absolute(),
                        row,
                        seen.mapToLong(Integer::longValue).toArray(),
                        penalties.repetition(),
                        offsets.keySet().stream().mapToLong(Integer::longValue).toArray(),
                        offsets.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
        return Optional.of(allowed.map(mask -> logits.scope().call(Logits.OPS, "confine", scores, mask))
                .orElse(scores));
    }
}
