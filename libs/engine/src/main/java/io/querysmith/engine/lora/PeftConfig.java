package io.querysmith.engine.lora;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.engine.blocks.Projection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** PEFT's {@code adapter_config.json}. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record PeftConfig(
        @JsonProperty(required = true) String peftType,
        @Nullable String taskType,
        @Nullable String baseModelNameOrPath,
        @JsonProperty(value = "r", required = true) int rank,
        @JsonProperty(required = true) double loraAlpha,
        @JsonProperty(required = true) List<String> targetModules,
        boolean fanInFanOut,
        boolean useRslora,
        @Nullable Map<String, Double> alphaPattern) {

    private static final String LORA = "LORA";

    static PeftConfig of(Adapter adapter, String baseModel) {
        List<String> modules = adapter.targets().stream().map(Projection::name).toList();
        boolean conv1d = adapter.targets().stream().anyMatch(Projection::conv1d);
        LoraConfig size = adapter.config();
        return new PeftConfig(LORA, "CAUSAL_LM", baseModel, size.rank(), size.alpha(), modules, conv1d, false, null);
    }

    /** Other variants show in their tensors; these would load cleanly and then be scaled wrongly. */
    boolean plainLora() {
        return peftType.equals(LORA)
                && rank > 0
                && loraAlpha > 0
                && !useRslora
                && (alphaPattern == null || alphaPattern.isEmpty());
    }

    boolean targets(Projection projection) {
        return targetModules.stream().anyMatch(module -> ("." + projection.name()).endsWith("." + module));
    }
}
