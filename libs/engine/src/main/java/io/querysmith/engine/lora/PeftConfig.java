package io.querysmith.engine.lora;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.files.JsonFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * PEFT's {@code adapter_config.json}.
 *
 * @param targetModules endings of module names, or one regular expression
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record PeftConfig(
        @JsonProperty(required = true) String peftType,
        @Nullable String taskType,
        @Nullable String baseModelNameOrPath,
        @JsonProperty(value = "r", required = true) int rank,
        @JsonProperty(required = true) double loraAlpha,
        @JsonProperty(required = true) JsonNode targetModules,
        boolean fanInFanOut,
        boolean useRslora) {

    private static final String LORA = "LORA";

    /** Settings under which the tensors mean something else, although they may load cleanly. */
    private static final List<String> VARIANTS = List.of(
            "use_dora", "use_qalora", "alpha_pattern", "rank_pattern", "layer_replication", "alora_invocation_tokens");

    /** These change the base as they start the adapter. */
    private static final Pattern BASE_CHANGING_START = Pattern.compile("pissa.*|olora|corda|loftq");

    private static final List<String> NARROWING = List.of("exclude_modules", "layers_to_transform");

    static PeftConfig of(Adapter adapter, String baseModel) {
        ArrayNode modules = JsonNodeFactory.instance.arrayNode();
        adapter.targets().forEach(target -> modules.add(target.name()));
        boolean conv1d = adapter.targets().stream().anyMatch(Projection::conv1d);
        LoraConfig size = adapter.config();
        return new PeftConfig(LORA, "CAUSAL_LM", baseModel, size.rank(), size.alpha(), modules, conv1d, false);
    }

    /** Reads the file, and refuses by name a setting that makes the adapter more than plain LoRA. */
    static PeftConfig read(Path file) {
        JsonNode settings = JsonFile.read(file, JsonNode.class);
        requirePlain(file, settings.path("peft_type").asText().equals(LORA), "peft_type");
        VARIANTS.forEach(variant -> requirePlain(file, !isSet(settings.path(variant)), variant));
        requirePlain(
                file,
                !BASE_CHANGING_START
                        .matcher(settings.path("init_lora_weights").asText())
                        .matches(),
                "init_lora_weights");
        PeftConfig config = JsonFile.read(file, PeftConfig.class);
        requirePlain(file, config.rank > 0 && config.loraAlpha > 0, "r or lora_alpha");
        return NARROWING.stream().anyMatch(setting -> isSet(settings.path(setting))) ? config.withoutTargets() : config;
    }

    /** Rank-stabilised LoRA is plain LoRA with a larger alpha. */
    LoraConfig size() {
        return new LoraConfig(rank, useRslora ? loraAlpha * Math.sqrt(rank) : loraAlpha);
    }

    /** Whether PEFT adapts the projection; absent if only the tensors can tell. A stranger's expression is never run. */
    Optional<Boolean> targets(Projection projection) {
        return targetModules.isArray()
                ? Optional.of(targetModules
                        .valueStream()
                        .anyMatch(module -> ("." + projection.name()).endsWith("." + module.asText())))
                : Optional.empty();
    }

    private PeftConfig withoutTargets() {
        return new PeftConfig(
                peftType, taskType, baseModelNameOrPath, rank, loraAlpha, NullNode.instance, fanInFanOut, useRslora);
    }

    private static boolean isSet(JsonNode setting) {
        return setting.isNumber() || setting.isTextual() || setting.asBoolean() || !setting.isEmpty();
    }

    private static void requirePlain(Path file, boolean plain, String setting) {
        if (!plain) {
            throw new ModelException(
                    "%s is not a plain LoRA adapter, because of its %s. Merge it into its base with PEFT, and use that model."
                            .formatted(file.getParent(), setting));
        }
    }
}
