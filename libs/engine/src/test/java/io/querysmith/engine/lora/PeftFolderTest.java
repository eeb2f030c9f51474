package io.querysmith.engine.lora;

import static io.querysmith.engine.TinyModel.MODEL;
import static io.querysmith.engine.TinyModel.REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.ModelException;
import io.querysmith.engine.TinyFamily;
import io.querysmith.engine.TinyModel;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.model.LanguageModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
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
        try (Adapter adapter = Adapter.create(MODEL, new LoraConfig(4, 8), Set.of(Component.LANGUAGE), 1)) {
            assertThat(Parameter.byName(adapter.parameters()).keySet())
                    .isEqualTo(REFERENCE.gradients().keySet());
            assertThat(logits(adapter)).isEqualTo(logits(Adaptation.NONE));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            adapter_model.safetensors | base_model.model.   | base_model.wrong.  | base_model.wrong.transformer.h.0
            adapter_config.json       | "c_fc"              | "q_proj"           | c_fc.lora_A.weight matches nothing
            adapter_config.json       | "r": 4              | "r": 8             | with shape [4, 32]
            adapter_config.json       | "use_dora": false   | "use_dora": true   | because of its use_dora
            adapter_config.json       | "LORA"              | "IA3"              | because of its peft_type
            adapter_config.json       | weights": false     | weights": "pissa"  | because of its init_lora_weights
            """)
    void anAdapterThatDoesNotFitIsRefusedByName(String file, String text, String replacement, String cause)
            throws IOException {
        TinyModel.replace(TinyModel.copy(TinyModel.PEFT_ADAPTER, folder).resolve(file), text, replacement);

        assertThatThrownBy(() -> PeftFolder.load(MODEL, folder))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anAdapterForAnotherBaseIsRefusedByName() {
        assertThatThrownBy(() -> PeftFolder.load(TinyFamily.QWEN3.model(), TinyFamily.QWEN2.adapterFolder()))
                .hasMessageContainingAll("q_proj.lora_B.weight with shape [32, 4]", "Use weights made for this model");
        assertThatThrownBy(() -> PeftFolder.load(TinyFamily.QWEN3_VL.model(), TinyFamily.QWEN3.adapterFolder()))
                .hasMessageContaining("model.layers.0.self_attn.q_proj.lora_A.weight matches nothing");
    }

    @Test
    void aPickledAdapterIsRefusedByName() throws IOException {
        TinyModel.copy(TinyModel.PEFT_ADAPTER, folder);
        Files.move(folder.resolve(PeftFolder.WEIGHTS_FILE), folder.resolve("adapter_model.bin"));

        assertThatThrownBy(() -> PeftFolder.load(MODEL, folder))
                .hasMessageContaining("adapter_model.bin holds pickled weights");
    }

    @Test
    void extendingAnAdapterToAnotherComponentKeepsWhatItHas() {
        LanguageModel model = TinyFamily.QWEN3_VL.model();
        try (Adapter adapter = Adapter.create(model, new LoraConfig(4, 8), Set.of(Component.LANGUAGE), 1)) {
            List<Parameter> before = adapter.parameters();

            adapter.extendTo(model, Set.of(Component.LANGUAGE, Component.PROJECTOR), 2);

            assertThat(adapter.parameters()).containsAll(before).hasSize(before.size() + 3 * 2 * 2);
            assertThat(adapter.changes(Component.TOWER)).isFalse();
        }
    }

    private static float[] logits(Adaptation adaptation) {
        return TinyModel.logits(MODEL, adaptation, REFERENCE.tokens());
    }
}
