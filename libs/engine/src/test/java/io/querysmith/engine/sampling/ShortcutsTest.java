package io.querysmith.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.TinyFamily;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.training.TrainingRow;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The sampler without shortcuts is the oracle of each. */
class ShortcutsTest {
    private static final int CACHE_TOKENS = 4096;
    private static final long ROOMY = 1L << 30;

    @ParameterizedTest
    @EnumSource
    void packedAndFoldedWeightsSampleAsPlainOnesDo(TinyFamily family) {
        List<SamplingRequest> requests = family.rows().stream()
                .map(row -> request(new Passage(row.tokens(), row.pictures())))
                .toList();
        try (Adapter adapter = PeftFolder.load(family.model(), family.adapterFolder())) {
            List<Completion.Step> plain = steps(new Sampler(family.model(), CACHE_TOKENS), adapter, requests);

            for (OptionalInt foldAfter : List.of(OptionalInt.empty(), OptionalInt.of(0), OptionalInt.of(3))) {
                var quick =
                        new Sampler(family.model(), CACHE_TOKENS, new Shortcuts(true, new PromptCache(0), foldAfter));

                assertAlike(steps(quick, adapter, requests), plain, 1e-4);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLaterTurnGetsTheSameTokensWhetherEarlierOnesAreRecalledOrRead(TinyFamily family) {
        TrainingRow row = family.rows().getFirst();
        List<Integer> talk =
                Stream.concat(row.tokens().stream(), tokens(0, 500).stream()).toList();
        try (var prompts = new PromptCache(ROOMY);
                Adapter adapter = PeftFolder.load(family.model(), family.adapterFolder())) {
            var recalling =
                    new Sampler(family.model(), CACHE_TOKENS, new Shortcuts(false, prompts, OptionalInt.empty()));

            for (int length : List.of(talk.size() - 300, talk.size() - 100, talk.size(), talk.size())) {
                for (Adaptation adaptation : List.of(adapter, Adaptation.NONE)) {
                    var turn = List.of(request(new Passage(talk.subList(0, length), row.pictures())));

                    // On some CPUs a product's last bit depends on its number of rows.
                    assertAlike(
                            steps(recalling, adaptation, turn),
                            steps(new Sampler(family.model(), CACHE_TOKENS), adaptation, turn),
                            1e-5);
                }
            }
        }
    }

    @Test
    void thePromptCacheKeepsTheBeginningsOfTheLatestPromptsAndFreesTheRest() {
        LanguageModel model = TinyFamily.QWEN3.model();
        long spanBytes =
                128 * model.size().language().cachedPerToken() * model.dtype().bytes();
        var reader = new PromptCache.Reader(model, Adaptation.NONE);
        List<Passage> ofThreeSpans = List.of(Passage.ofText(tokens(1, 400)), Passage.ofText(tokens(2, 400)));
        int handles = model.torch().openTensors();

        try (var prompts = new PromptCache(4 * spanBytes)) {
            var sampler = new Sampler(model, CACHE_TOKENS, new Shortcuts(false, prompts, OptionalInt.empty()));
            ofThreeSpans.forEach(prompt -> steps(sampler, Adaptation.NONE, List.of(request(prompt))));

            assertThat(ofThreeSpans)
                    .extracting(prompt -> prompts.recall(reader, prompt.split(List.of(0, 128, 256, 384)))
                            .size())
                    .containsExactly(1, 3);
        }
        assertThat(model.torch().openTensors()).isEqualTo(handles);
    }

    private static void assertAlike(List<Completion.Step> steps, List<Completion.Step> expected, double tolerance) {
        assertThat(steps).zipSatisfy(expected, (step, other) -> {
            assertAlike(step.chosen(), other.chosen(), tolerance);
            assertThat(step.alternatives())
                    .isNotEmpty()
                    .zipSatisfy(other.alternatives(), (token, same) -> assertAlike(token, same, tolerance));
            assertThat(step.samplingLogProbability()).isCloseTo(other.samplingLogProbability(), within(tolerance));
        });
    }

    private static void assertAlike(Completion.Token token, Completion.Token expected, double tolerance) {
        assertThat(token.id()).isEqualTo(expected.id());
        assertThat(token.logProbability()).isCloseTo(expected.logProbability(), within(tolerance));
    }

    private static List<Completion.Step> steps(Sampler sampler, Adaptation adaptation, List<SamplingRequest> requests) {
        return sampler.sample(adaptation, requests).stream()
                .flatMap(List::stream)
                .flatMap(completion -> completion.steps().stream())
                .toList();
    }

    private static SamplingRequest request(Passage prompt) {
        var ending = new SamplingRequest.Ending(6, List.of(), false);
        return new SamplingRequest(prompt, 2, ending, new Decoding(1, 0, 1), 7, SamplingRequest.UNGUIDED, 2, 0);
    }

    private static List<Integer> tokens(int seed, int count) {
        return new SplittableRandom(seed).ints(count, 20, 120).boxed().toList();
    }
}
