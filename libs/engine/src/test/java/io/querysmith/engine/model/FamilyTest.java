package io.querysmith.engine.model;

import static io.querysmith.engine.TestDevice.TORCH;
import static io.querysmith.engine.TestDevice.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.ModelException;
import io.querysmith.engine.TinyFamily;
import io.querysmith.engine.TinyModel;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.Decoding;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Scored;
import io.querysmith.engine.training.TrainingRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FamilyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void logitsEqualThoseOfTransformersOnAPaddedBatch(TinyFamily family) {
        assertThat(distance(
                        family.logits(family.model(), Adaptation.NONE),
                        family.reference().full().logits()))
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @EnumSource
    void anAdapterSavedByPeftGivesTheLogitsOfPeft(TinyFamily family) {
        try (Adapter adapter = PeftFolder.load(family.model(), family.adapterFolder())) {
            assertThat(distance(
                            family.logits(family.model(), adapter),
                            family.reference().lora().logits()))
                    .isLessThan(1e-4);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBaseInFourBitsGivesTheLogitsOfOneQuantisedByBitsandbytes(TinyFamily family) {
        try (LanguageModel model = family.load(Storage.FOUR_BIT);
                Adapter adapter = PeftFolder.load(model, family.adapterFolder())) {
            float[] logits = family.logits(model, adapter);

            assertThat(distance(logits, family.reference().qlora().logits())).isLessThan(1e-4);
            assertThat(distance(logits, family.reference().lora().logits())).isGreaterThan(0.01);
        }
    }

    @ParameterizedTest
    @EnumSource
    void decodingWithTheCacheEqualsThatOfTransformers(TinyFamily family) {
        int vocabulary = family.model().size().vocabulary();
        float[][] expected = family.reference().continuations();
        List<SamplingRequest> requests = family.rows().stream()
                .map(row -> new SamplingRequest(
                                row.tokens(),
                                1,
                                expected[0].length / vocabulary,
                                Decoding.GREEDY,
                                0,
                                List.of(),
                                vocabulary)
                        .withPictures(row.pictures()))
                .toList();

        try (Adapter adapter = PeftFolder.load(family.model(), family.adapterFolder())) {
            List<List<Completion>> groups = new Sampler(family.model(), 4096).sample(adapter, requests);

            for (int row = 0; row < expected.length; row++) {
                assertThat(distance(logProbabilities(groups.get(row).getFirst(), vocabulary), expected[row]))
                        .isLessThan(1e-4);
            }
        }
    }

    @Test
    void aCacheThatHasToGrowStillHoldsEveryToken() {
        LanguageModel model = TinyFamily.QWEN3.model();
        List<Integer> prompt = List.of(40, 41, 42);
        var request = new SamplingRequest(prompt, 1, 300, Decoding.GREEDY, 0, List.of(), 0);
        var brief = new SamplingRequest(prompt, 1, 4, Decoding.GREEDY, 0, List.of(), 0);

        Completion sampled = new Sampler(model, 4096)
                .sample(Adaptation.NONE, List.of(brief, request))
                .getLast()
                .getFirst();

        assertThat(sampled.steps()).hasSize(300);
        float[] recomputed = Scored.by(
                        model,
                        Adaptation.NONE,
                        List.of(TrainingRow.of(prompt, sampled.tokenIds())),
                        new PassLimit(1, 1),
                        () -> {})
                .getFirst()
                .apply((_, targets) -> targets);
        assertThat(sampled.steps().getLast().chosen().logProbability()).isCloseTo(recomputed[299], within(1e-4));
    }

    @Test
    void sequencesThatOutgrowTheCacheTakeTurns() {
        LanguageModel model = TinyFamily.QWEN3.model();
        var lengthy = new SamplingRequest(List.of(40, 41, 42), 2, 270, Decoding.GREEDY, 0, List.of(), 0);
        var brief = new SamplingRequest(List.of(40, 41, 42), 1, 265, Decoding.GREEDY, 0, List.of(), 0);

        // Room for all three at the start, and for two at their full length.
        List<Completion> group = new Sampler(model, 780)
                .sample(Adaptation.NONE, List.of(brief, lengthy))
                .getLast();

        Completion undisturbed = group.getFirst();
        Completion putOff = group.getLast();
        assertThat(putOff.tokenIds()).hasSize(270).isEqualTo(undisturbed.tokenIds());
        assertThat(putOff.steps().getLast().chosen().logProbability())
                .isCloseTo(undisturbed.steps().getLast().chosen().logProbability(), within(1e-4));
    }

    @Test
    void theModelsOwnEndTokensAndDefaultsAreRead() {
        LanguageModel model = TinyFamily.QWEN3_VL.model();

        assertThat(model.endTokens()).map(model.tokenizer()::spell).containsExactly("<|im_end|>", "<|endoftext|>");
        assertThat(model.generationDefaults()).isEqualTo(new GenerationDefaults(0.6, 20, 0.95, null));
    }

    @Test
    void anyOfTheEndTokensEndsACompletion() {
        LanguageModel model = TinyFamily.QWEN2.model();
        var request = new SamplingRequest(List.of(40), 100, 20, new Decoding(2, 0, 1), 1, List.of(), 0);

        List<Completion> group = new Sampler(model, 4096)
                .sample(Adaptation.NONE, List.of(request))
                .getFirst();

        assertThat(group.stream()
                        .filter(each -> each.finish() == Completion.Finish.STOP)
                        .map(each -> each.tokenIds().getLast()))
                .hasSameElementsAs(model.endTokens());
    }

    @Test
    void theRotationOfTransformers5IsReadAsThatOfTransformers4() throws IOException {
        Path config = TinyModel.copy(TinyFamily.LLAMA.folder(), folder).resolve("config.json");
        TinyModel.replace(config, "\"rope_theta\"", "\"moved\"");
        TinyModel.replace(config, "\"rope_scaling\": {", "\"rope_parameters\": {\"rope_theta\": 200,");

        try (var model = LanguageModel.load(TORCH, folder, Precision.FP32)) {
            assertThat(distance(
                            TinyFamily.LLAMA.logits(model, Adaptation.NONE),
                            TinyFamily.LLAMA.reference().full().logits()))
                    .isLessThan(1e-4);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            QWEN3    | "model_type": "qwen3"       | "model_type": "qwen3_moe"  | architecture 'qwen3_moe'
            QWEN3    | "use_cache": true           | "quantization_config": {}  | quantization_config
            QWEN3    | "use_sliding_window": false | "use_sliding_window": true | use_sliding_window
            QWEN3    | "num_key_value_heads": 2    | "num_key_value_heads": 3   | 3 key heads
            QWEN2    | "yarn"                      | "longrope"                 | rope_type longrope
            LLAMA    | "silu"                      | "relu"                     | hidden_act relu
            QWEN3_VL | "mrope_section"             | "sections"                 | no mrope_section
            QWEN3_VL | "gelu_pytorch_tanh"         | "quick_gelu"               | hidden_act quick_gelu
            """)
    void aSettingThatWouldBeComputedWronglyIsRefusedByName(
            TinyFamily family, String text, String replacement, String cause) throws IOException {
        TinyModel.replace(TinyModel.copy(family.folder(), folder).resolve("config.json"), text, replacement);

        assertRefused(cause);
    }

    @Test
    void aTruncatedOrMissingShardIsNamed() throws IOException {
        TinyModel.copy(TinyFamily.QWEN3.folder(), folder);
        String shard = WeightFiles.open(folder).fileNames().get(1);

        Files.write(folder.resolve(shard), Arrays.copyOf(Files.readAllBytes(folder.resolve(shard)), 9000));
        assertRefused(shard + " is damaged: it is truncated");
        Files.delete(folder.resolve(shard));
        assertRefused("lacks the shard " + shard);
    }

    @Test
    void anIndexCannotPointOutsideItsFolder() throws IOException {
        Path index = TinyModel.copy(TinyFamily.QWEN3.folder(), folder).resolve(WeightFiles.INDEX_FILE);
        TinyModel.replace(index, "\"model-00001", "\"../model-00001");

        assertRefused("which is not a safetensors file beside it");
    }

    @Test
    void pickledWeightsAreRefusedByName() throws IOException {
        TinyModel.copy(TinyFamily.LLAMA.folder(), folder);
        Files.move(folder.resolve("model.safetensors"), folder.resolve("pytorch_model.bin"));

        assertRefused("pytorch_model.bin holds pickled weights");
    }

    private void assertRefused(String cause) {
        assertThatThrownBy(() -> LanguageModel.load(TORCH, folder, Precision.FP32))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(cause);
    }

    private static float[] logProbabilities(Completion completion, int vocabulary) {
        float[] all = new float[completion.steps().size() * vocabulary];
        for (int step = 0; step < completion.steps().size(); step++) {
            for (Completion.Token token : completion.steps().get(step).alternatives()) {
                all[step * vocabulary + token.id()] = (float) token.logProbability();
            }
        }
        return all;
    }
}
