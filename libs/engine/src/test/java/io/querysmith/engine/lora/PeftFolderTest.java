package io.querysmith.engine.lora;

import static io.querysmith.engine.TinyModel.MODEL;
import static io.querysmith.engine.TinyModel.REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.ModelException;
import io.querysmith.engine.TinyModel;
import io.querysmith.engine.blocks.Adaptation;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeftFolderTest {
    @TempDir
    Path folder;

    @Test
    void anAdapterSavedByPeftGivesTheLogitsOfPeft() {
        try (Adapter adapter = PeftFolder.load(MODEL, TinyModel.PEFT_ADAPTER)) {
            assertThat(logits(adapter)).containsExactly(REFERENCE.adaptedLogits(), within(1e-4f));
        }
    }

    @Test
    void reloadedLogitsEqualLiveOnesAndDifferFromTheBase() {
        try (Adapter live = PeftFolder.load(MODEL, TinyModel.PEFT_ADAPTER)) {
            PeftFolder.save(live, "tiny", folder);
            try (Adapter reloaded = PeftFolder.load(MODEL, folder)) {
                assertThat(logits(reloaded)).isEqualTo(logits(live)).isNotEqualTo(logits(Adaptation.NONE));
            }
        }
    }

    @Test
    void aNewAdapterCoversEveryProjectionAndChangesNothing() {
        try (Adapter adapter = Adapter.create(MODEL, new LoraConfig(4, 8), 1)) {
            assertThat(adapter.parameters().keySet())
                    .isEqualTo(REFERENCE.gradients().keySet());
            assertThat(logits(adapter)).isEqualTo(logits(Adaptation.NONE));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            adapter_model.safetensors | base_model.model.   | base_model.wrong.  | base_model.wrong.transformer.h.0
            adapter_config.json       | "c_fc"              | "q_proj"           | c_fc.lora_A.weight matches nothing
            adapter_config.json       | "r": 4              | "r": 8             | with shape [4, 32]
            adapter_config.json       | "use_rslora": false | "use_rslora": true | not a plain LoRA adapter
            """)
    void anAdapterThatDoesNotFitIsRefusedByName(String file, String text, String replacement, String cause)
            throws IOException {
        TinyModel.replace(TinyModel.copy(TinyModel.PEFT_ADAPTER, folder).resolve(file), text, replacement);

        assertThatThrownBy(() -> PeftFolder.load(MODEL, folder))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(cause);
    }

    private static float[] logits(Adaptation adaptation) {
        return TinyModel.logits(MODEL, adaptation, REFERENCE.tokens());
    }
}
