package io.querysmith.engine;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.training.TrainingRow;
import io.querysmith.engine.vision.Picture;
import io.querysmith.engine.vision.Vision;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A random model of each family with rotary positions, and what the Python libraries compute with it. */
public enum TinyFamily {
    LLAMA,
    QWEN2,
    QWEN3,
    QWEN3_VL;

    public static final Path ROOT = Path.of("target", "tiny-families").toAbsolutePath();
    public static final Path IMAGES = ROOT.resolve("images");

    private static final Map<TinyFamily, Reference> REFERENCES = new EnumMap<>(TinyFamily.class);
    private static final Map<TinyFamily, LanguageModel> MODELS = new EnumMap<>(TinyFamily.class);

    static {
        Python.run("family_reference.py", List.of(ROOT.toString()));
    }

    public record Row(String prompt, String completion, List<String> images) {}

    public record Outcome(float[] logits, double loss, Map<String, float[]> gradients) {}

    /** The continuations are of whole rows, with the adapter. */
    public record Reference(List<Row> rows, Outcome full, Outcome lora, Outcome qlora, float[][] continuations) {}

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Path folder() {
        return ROOT.resolve(id());
    }

    /** Saved by PEFT, with factors that are not zero. */
    public Path adapterFolder() {
        return ROOT.resolve(id() + "-adapter");
    }

    public Reference reference() {
        return REFERENCES.computeIfAbsent(this, _ -> JsonFile.read(ROOT.resolve(id() + ".json"), Reference.class));
    }

    /** Frozen, and shared by all tests. */
    public LanguageModel model() {
        return MODELS.computeIfAbsent(this, _ -> load(Storage.FROZEN));
    }

    public LanguageModel load(Storage storage) {
        return LanguageModel.load(TestDevice.TORCH, folder(), Precision.FP32, storage);
    }

    public List<TrainingRow> rows() {
        return reference().rows().stream().map(this::tokenised).toList();
    }

    /** The logits at every token of the rows. */
    public float[] logits(LanguageModel model, Adaptation adaptation) {
        return TestDevice.logits(
                model,
                adaptation,
                rows().stream()
                        .map(row -> new Passage(row.tokens(), row.pictures()))
                        .toList());
    }

    public static Picture picture(String file) {
        Vision vision = QWEN3_VL.model().vision().orElseThrow();
        return vision.picture(file, () -> image(file), vision.limits());
    }

    public static byte[] image(String file) {
        try {
            return Files.readAllBytes(IMAGES.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private TrainingRow tokenised(Row row) {
        List<Picture> pictures = row.images().stream().map(TinyFamily::picture).toList();
        List<Integer> prompt = model().tokenizer().encode(row.prompt());
        return TrainingRow.of(
                        model().vision()
                                .map(vision -> vision.expand(prompt, pictures))
                                .orElse(prompt),
                        model().tokenizer().encode(row.completion()))
                .withPictures(pictures);
    }
}
