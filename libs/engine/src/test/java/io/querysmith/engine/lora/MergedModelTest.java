package io.querysmith.engine.lora;

import static io.querysmith.engine.TinyModel.MODEL;
import static io.querysmith.engine.TinyModel.TORCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.querysmith.engine.Python;
import io.querysmith.engine.TinyModel;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Precision;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergedModelTest {
    private static final String TEXT = "list all files\nSearch: ls";

    @Test
    void transformersLoadsAMergedFolderAndGivesTheLogitsOfBasePlusAdapter(@TempDir Path scratch) throws IOException {
        Path bare = TinyModel.copy(TinyModel.UNPREFIXED_FOLDER, Files.createDirectory(scratch.resolve("bare")));
        Files.delete(bare.resolve("tokenizer_config.json"));
        String ofFull = merge(TinyModel.FOLDER, Precision.FP32, scratch.resolve("of full"));
        String ofBare = merge(bare, Precision.BF16, scratch.resolve("of bare"));

        float[][] found = new ObjectMapper()
                .readValue(Python.run("folder_logits.py", List.of(TEXT, ofFull, ofBare)), float[][].class);

        try (Adapter adapter = PeftFolder.load(MODEL, TinyModel.PEFT_ADAPTER)) {
            float[] expected =
                    TinyModel.logits(MODEL, adapter, List.of(MODEL.tokenizer().encode(TEXT)));
            assertThat(found[0]).containsExactly(expected, within(1e-4f));
            assertThat(found[1]).containsExactly(expected, within(1e-4f));
        }
    }

    private static String merge(Path base, Precision precision, Path target) throws IOException {
        try (var model = LanguageModel.load(TORCH, base, precision);
                Adapter adapter = PeftFolder.load(model, TinyModel.PEFT_ADAPTER)) {
            MergedModel.save(model, adapter, Files.createDirectory(target));
        }
        return target.toString();
    }
}
