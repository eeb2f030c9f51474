package io.querysmith.engine.model;

import static io.querysmith.engine.TinyModel.MODEL;
import static io.querysmith.engine.TinyModel.REFERENCE;
import static io.querysmith.engine.TinyModel.TORCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.ModelException;
import io.querysmith.engine.TinyModel;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.tensor.Precision;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageModelTest {
    @TempDir
    Path folder;

    @Test
    void logitsEqualThoseOfTransformers() {
        assertThat(TinyModel.logits(MODEL, Adaptation.NONE, REFERENCE.tokens()))
                .containsExactly(REFERENCE.logits(), within(1e-4f));
    }

    @Test
    void weightsLoadWithoutTheTransformerPrefix() {
        assertLogitsOfTransformers(TinyModel.UNPREFIXED_FOLDER);
    }

    @Test
    void weightsLoadFromAFileWithAnUnpaddedHeader() throws IOException {
        Path file = TinyModel.copy(TinyModel.FOLDER, folder).resolve("model.safetensors");
        ByteBuffer old = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer shifted = ByteBuffer.allocate(old.capacity() + 1).order(ByteOrder.LITTLE_ENDIAN);
        Files.write(
                file,
                shifted.putLong(old.getLong() + 1).put((byte) ' ').put(old).array());

        assertLogitsOfTransformers(folder);
    }

    @Test
    void theTokenizerNeverTruncates() {
        String text = "naïve ☕ 😀 ".repeat(300);

        List<Integer> tokens = MODEL.tokenizer().encode(text);

        assertThat(tokens).hasSizeGreaterThan(1024);
        assertThat(MODEL.tokenizer().decode(tokens)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "model_type": "gpt2" | "model_type": "mamba" | architecture 'mamba'
            gelu_new             | relu                  | activation_function relu
            "n_embd": 32         | "n_embd": 64          | wte.weight with shape
            "n_layer": 2         | "n_layer": 3          | no tensor transformer.h.2.ln_1.weight
            "n_head"             | "heads"               | n_head
            """)
    void anUnusableConfigurationIsRefusedByName(String setting, String replacement, String cause) throws IOException {
        TinyModel.replace(TinyModel.copy(TinyModel.FOLDER, folder).resolve("config.json"), setting, replacement);

        assertRefused(cause);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 100, 50_000})
    void truncatedWeightsAreRefused(int length) throws IOException {
        Path file = TinyModel.copy(TinyModel.FOLDER, folder).resolve("model.safetensors");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), length));

        assertRefused("model.safetensors is damaged: it is truncated", "download or copy it again");
    }

    @ParameterizedTest
    @ValueSource(strings = {"config.json", "tokenizer.json", "model.safetensors"})
    void aMissingOrGarbledFileIsNamed(String name) throws IOException {
        Path file = TinyModel.copy(TinyModel.FOLDER, folder).resolve(name);

        Files.writeString(file, "version https://git-lfs");
        assertRefused(name);

        Files.delete(file);
        assertRefused("has no " + name);
    }

    private static void assertLogitsOfTransformers(Path source) {
        try (var model = LanguageModel.load(TORCH, source, Precision.FP32)) {
            assertThat(TinyModel.logits(model, Adaptation.NONE, REFERENCE.tokens()))
                    .containsExactly(REFERENCE.logits(), within(1e-4f));
        }
    }

    private void assertRefused(String... phrases) {
        int tensors = TORCH.openTensors();
        assertThatThrownBy(() -> LanguageModel.load(TORCH, folder, Precision.FP32))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll(phrases);
        assertThat(TORCH.openTensors()).isEqualTo(tensors);
    }
}
