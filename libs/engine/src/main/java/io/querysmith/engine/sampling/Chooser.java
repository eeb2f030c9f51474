package io.querysmith.engine.sampling;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses one sequence's tokens. It has randomness of its own, so its neighbours in a batch do not affect it. */
final class Chooser {
    static final Script OPS = new Script(Chooser.class, "choosing.torchscript");

    private final SamplingRequest request;
    private final Decoding decoding;
    private final SplittableRandom random;
    private final Guide guide;
    private final Map<Integer, Integer> counts = new HashMap<>();

    /** Mirostat's bound, in bits. */
    private double mostSurprise;

    /** The logits of a batch's next tokens, as they are and as log-probabilities. */
    static final class Logits {
        private static final int BLOCK = 256;

        private final Scope scope;
        private final Tensor raw;
        private final Tensor normalised;
        private @Nullable Tensor blockEnds;

        Logits(Scope scope, Tensor raw) {
            this.scope = scope;
            this.raw = raw;
            this.normalised = scope.call(OPS, "normalise", raw);
        }

        Completion.Step describe(int row, int token, int alternatives) {
            return stepOf(scope.callForAll(OPS, "describe", normalised, row, token, alternatives));
        }

        /** From the model's own distribution, which is summed up once for all rows. */
        private Completion.Step draw(int row, double chance, int alternatives) {
            if (blockEnds == null) {
                blockEnds = scope.call(OPS, "block_ends", normalised, BLOCK);
            }
            return stepOf(scope.callForAll(OPS, "draw", normalised, blockEnds, BLOCK, row, chance, alternatives));
        }
    }

    Chooser(SamplingRequest request, SplittableRandom random) {
        this.request = request;
        this.decoding = request.decoding();
        this.random = random;
        this.guide = request.guide().get();
        this.mostSurprise =
                decoding.mirostat().map(mirostat -> 2 * mirostat.target()).orElse(Double.POSITIVE_INFINITY);
    }

    Completion.Step choose(Logits logits, int row) {
        Optional<Tensor> adjusted = adjusted(logits, row);
        double chance = 1 - random.nextDouble();
        boolean isUnchanged = adjusted.isEmpty()
                && decoding.temperature() == 1
                && decoding.filters().equals(Decoding.Filters.NONE)
                && decoding.mirostat().isEmpty();
        Completion.Step step =
                isUnchanged ? logits.draw(row, chance, request.alternatives()) : filter(logits, row, adjusted, chance);
        learnFrom(step);
        return step;
    }

    private Completion.Step filter(Logits logits, int row, Optional<Tensor> adjusted, double chance) {
        Decoding.Filters filters = decoding.filters();
        return stepOf(logits.scope.callForAll(
                OPS,
                "choose",
                adjusted.orElse(logits.normalised),
                adjusted.isPresent() ? 0 : row,
                decoding.temperature(),
                filters.topK(),
                new double[] {filters.topP(), Math.max(filters.minP(), Math.pow(2, -mostSurprise)), filters.typicalP()},
                chance,
                logits.normalised,
                row,
                request.alternatives()));
    }

    private void learnFrom(Completion.Step step) {
        counts.merge(step.chosen().id(), 1, Integer::sum);
        guide.accept(step.chosen().id());
        double surprise = -step.samplingLogProbability() / Math.log(2);
        decoding.mirostat()
                .ifPresent(mirostat -> mostSurprise -= mirostat.learningRate() * (surprise - mirostat.target()));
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
        Tensor scores = logits.scope.call(
                OPS,
                "penalise",
                logits.raw,
                row,
                seen.mapToLong(Integer::longValue).toArray(),
                penalties.repetition(),
                offsets.keySet().stream().mapToLong(Integer::longValue).toArray(),
                offsets.values().stream().mapToDouble(Double::doubleValue).toArray());
        return Optional.of(allowed.map(mask -> logits.scope.call(OPS, "confine", scores, mask))
                .orElse(scores));
    }

    private static Completion.Step stepOf(List<Tensor> described) {
        long[] ids = described.getFirst().toLongs();
        float[] values = described.getLast().toFloats();
        List<Completion.Token> scored = IntStream.range(0, ids.length)
                .mapToObj(index -> new Completion.Token((int) ids[index], values[index]))
                .toList();
        return new Completion.Step(scored.getFirst(), scored.subList(1, scored.size()), values[ids.length]);
    }
}
