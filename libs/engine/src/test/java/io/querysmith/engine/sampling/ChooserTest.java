package io.querysmith.engine.sampling;

import static io.querysmith.engine.TestDevice.TORCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.blocks.OutputHead;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each option against its definition, on logits whose outcome can be worked out by hand. */
class ChooserTest {
    private static final Script OPS = new Script(ChooserTest.class, "known.torchscript");
    private static final double[] SHARES = {0.4, 0.3, 0.15, 0.1, 0.05};
    private static final double[] LOGITS = Arrays.stream(SHARES).map(Math::log).toArray();
    private static final Decoding.Filters OPEN = Decoding.GREEDY.filters();
    private static final int DRAWS = 1000;

    /** The entropy is 1.39, and the tokens' surprises lie nearest to it in the order 1, 0, 2, 3, 4. */
    /** A top-k that keeps every token takes the plain way. */
    @ParameterizedTest
    @ValueSource(ints = {5, 512, 1000})
    void drawingByBlocksGivesTheTokensOfThePlainDraw(int vocabulary) {
        double[] logits = new SplittableRandom(2).doubles(vocabulary, -4, 4).toArray();
        Function<Decoding.Filters, List<Integer>> tokens = filters ->
                tokensOf(draw(new Decoding(Decoding.Penalties.NONE, 1, filters, Optional.empty()), logits, 200));

        assertThat(tokens.apply(OPEN)).isEqualTo(tokens.apply(new Decoding.Filters(vocabulary, 1, 1e-30, 1)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # temperature | top_k | top_p | min_p | typical_p | weights
            1   | 0 | 1    | 0    | 1    | 40 30 15 10 5
            0   | 0 | 1    | 0    | 1    | 1 0 0 0 0
            0.5 | 0 | 1    | 0    | 1    | 1600 900 225 100 25
            1   | 2 | 1    | 0    | 1    | 40 30 0 0 0
            1   | 9 | 1    | 0    | 1    | 40 30 15 10 5
            1   | 0 | 0.69 | 0    | 1    | 40 30 0 0 0
            1   | 0 | 0.71 | 0    | 1    | 40 30 15 0 0
            1   | 0 | 0    | 0    | 1    | 1 0 0 0 0
            0.5 | 0 | 0.71 | 0    | 1    | 1600 900 0 0 0
            1   | 3 | 0.8  | 0    | 1    | 40 30 0 0 0
            1   | 0 | 1    | 0.12 | 1    | 40 30 15 0 0
            1   | 0 | 1    | 1    | 1    | 1 0 0 0 0
            0.5 | 0 | 1    | 0.12 | 1    | 1600 900 0 0 0
            1   | 0 | 1    | 0    | 0.25 | 0 1 0 0 0
            1   | 0 | 1    | 0    | 0.75 | 40 30 15 0 0
            1   | 0 | 1    | 0    | 0    | 0 1 0 0 0
            """)
    void theTemperatureAndThenTheFiltersShapeTheDraw(
            double temperature, int topK, double topP, double minP, double typicalP, String weights) {
        var filters = new Decoding.Filters(topK, topP, minP, typicalP);
        double[] expected =
                Stream.of(weights.split(" ")).mapToDouble(Double::parseDouble).toArray();
        double total = Arrays.stream(expected).sum();

        List<Completion.Step> steps =
                draw(new Decoding(Decoding.Penalties.NONE, temperature, filters, Optional.empty()), LOGITS, DRAWS);

        for (int token = 0; token < expected.length; token++) {
            double share = expected[token] / total;
            assertThat((double) Collections.frequency(tokensOf(steps), token) / DRAWS)
                    .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / DRAWS)));
        }
        assertThat(steps).allSatisfy(step -> {
            int token = step.chosen().id();
            assertThat(Math.exp(step.samplingLogProbability())).isCloseTo(expected[token] / total, within(1e-5));
            assertThat(step.chosen().logProbability()).isCloseTo(LOGITS[token], within(1e-5));
        });
    }

    /** The prompt is token 0. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # logits | repetition | frequency | presence | tokens
            3 2.5 0   | 1   | 0    | 0   | 0 0 0 0 0 0
            3 2.5 0   | 1   | 0.3  | 0   | 0 0 1 0 1 0
            3 2.5 0   | 1   | 0    | 0.3 | 0 0 0 0 0 0
            3 2.5 0   | 1   | 0    | 0.6 | 0 1 0 0 0 0
            3 2.5 2.2 | 1   | 0.4  | 0.5 | 0 1 2 0 0 1
            3 2.5 0   | 1   | -1   | 0   | 0 0 0 0 0 0
            3 2.5 0   | 1.5 | 0    | 0   | 1 0 0 0 0 0
            -2 -3 -9  | 2   | 0    | 0   | 1 0 0 0 0 0
            2 3 0     | 0.5 | 0    | 0   | 0 0 0 0 0 0
            """)
    void thePenaltiesChangeEvenAGreedyChoice(
            String logits, double repetition, double frequency, double presence, String tokens) {
        var penalties = new Decoding.Penalties(repetition, frequency, presence, Map.of());

        List<Completion.Step> steps = draw(
                new Decoding(penalties, 0, OPEN, Optional.empty()),
                Stream.of(logits.split(" ")).mapToDouble(Double::parseDouble).toArray(),
                6);

        assertThat(tokensOf(steps)).map(String::valueOf).containsExactly(tokens.split(" "));
    }

    @Test
    void aBiasIsAddedBeforeTheTemperatureAndIsNoPartOfTheModelsOwnLogProbability() {
        var penalties = new Decoding.Penalties(1, 0, 0, Map.of(0, -200.0, 1, -200.0, 2, -200.0, 4, Math.log(2)));

        List<Completion.Step> steps = draw(new Decoding(penalties, 0.5, OPEN, Optional.empty()), LOGITS, 50);

        assertThat(tokensOf(steps)).containsOnly(3, 4);
        assertThat(steps).allSatisfy(step -> {
            assertThat(Math.exp(step.samplingLogProbability())).isCloseTo(0.5, within(1e-5));
            assertThat(step.chosen().logProbability())
                    .isCloseTo(LOGITS[step.chosen().id()], within(1e-5));
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.2, 1.8})
    void mirostatCutsWhatWouldSurpriseTooMuchAndSoHoldsItsTarget(double target) {
        double rate = 0.2;
        var decoding = new Decoding(Decoding.Penalties.NONE, 1, OPEN, Optional.of(new Decoding.Mirostat(target, rate)));
        double bound = 2 * target;
        double allSurprise = 0;

        for (Completion.Step step : draw(decoding, LOGITS, DRAWS)) {
            double least = Math.min(SHARES[0], Math.pow(2, -bound));
            double kept = Arrays.stream(SHARES).filter(share -> share >= least).sum();
            double share = SHARES[step.chosen().id()];
            assertThat(share).isGreaterThanOrEqualTo(least);
            assertThat(Math.exp(step.samplingLogProbability())).isCloseTo(share / kept, within(1e-5));
            double surprise = -step.samplingLogProbability() / Math.log(2);
            bound -= rate * (surprise - target);
            allSurprise += surprise;
        }
        assertThat(allSurprise / DRAWS).isCloseTo(target, within(0.02));
    }

    private static List<Completion.Step> draw(Decoding decoding, double[] logits, int count) {
        var chooser = new Chooser(
                new SamplingRequest(List.of(0), 1, count, decoding, 0, List.of(), 0), new SplittableRandom(1));
        try (Scope scope = TORCH.scope()) {
            Tensor row = scope.call(OPS, "row_of", logits, scope.device());
            var withoutOffset = new OutputHead(row, null, false);
            return Stream.generate(() -> chooser.choose(new Logits(scope, withoutOffset, row, row), 0)
                            .get())
                    .limit(count)
                    .toList();
        }
    }

    private static List<Integer> tokensOf(List<Completion.Step> steps) {
        return steps.stream().map(step -> step.chosen().id()).toList();
    }
}
