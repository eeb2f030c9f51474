package io.querysmith.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.tensor.Torch;
import io.querysmith.engine.training.TrainingRow;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A random GPT-2 of two layers, with an adapter and reference results, made by transformers once for all tests. */
public final class TinyModel {
    private static final Path ROOT = Path.of("target", "tiny-gpt2").toAbsolutePath();

    public static final Path FOLDER = ROOT.resolve("model");
    public static final Path UNPREFIXED_FOLDER = ROOT.resolve("unprefixed");
    public static final Path PEFT_ADAPTER = ROOT.resolve("adapter");
    public static final Reference REFERENCE = make();
    public static final Torch TORCH = TestDevice.TORCH;
    public static final LanguageModel MODEL = LanguageModel.load(TORCH, FOLDER, Precision.FP32);

    /** Eight rows of uneven length. */
    public static final List<TrainingRow> ROWS = REFERENCE.examples().stream()
            .map(example -> TrainingRow.ofText(MODEL, example.prompt(), example.completion()))
            .toList();

    public record Example(String prompt, String completion) {}

    public record Reference(
            List<Example> examples,
            List<List<Integer>> tokens,
            float[] logits,
            double fullLoss,
            Map<String, float[]> fullGradients,
            float[] adaptedLogits,
            double loss,
            Map<String, float[]> gradients,
            double weightedLoss,
            double dpoLoss,
            Map<String, float[]> dpoGradients,
            Map<String, float[]> trainedWeights) {}

    private TinyModel() {}

    /** The logits at every token of the rows. */
    public static float[] logits(LanguageModel model, Adaptation adaptation, List<List<Integer>> rows) {
        return TestDevice.logits(
                model, adaptation, rows.stream().map(Passage::ofText).toList());
    }

    /** Copies a folder's files, for a test to damage. */
    public static Path copy(Path folder, Path target) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(file.getFileName()));
            }
        }
        return target;
    }

    /** Replaces text in a file that may also hold binary data. */
    public static void replace(Path file, String text, String replacement) throws IOException {
        String content = Files.readString(file, StandardCharsets.ISO_8859_1);
        assertThat(content).contains(text);
        Files.writeString(file, content.replace(text, replacement), StandardCharsets.ISO_8859_1);
    }

    private static Reference make() {
        Python.run("make_reference.py", List.of(ROOT.toString()));
        return JsonFile.read(ROOT.resolve("reference.json"), Reference.class);
    }
}
