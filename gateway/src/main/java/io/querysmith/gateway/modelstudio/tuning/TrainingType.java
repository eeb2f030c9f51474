package io.querysmith.gateway.modelstudio.tuning;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.WireName;
import io.querysmith.gateway.job.StartingModel;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is learned, and by which weights. */
enum TrainingType implements WireName {
    SFT,
    EFFICIENT_SFT,
    DPO_FULL,
    DPO_LORA;

    /** Without a name it is {@code sft}, as at Model Studio, unless the model is an adapter already. */
    static TrainingType of(@Nullable String name, StartingModel start) {
        if (name == null) {
            return start.adapter() == null ? SFT : EFFICIENT_SFT;
        }
        TrainingType type = Stream.of(values())
                .filter(each -> each.wireName().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "'training_type' is '%s', but only sft, efficient_sft, dpo_full and dpo_lora are supported."
                                .formatted(name)));
        if (!type.usesAdapter() && start.adapter() != null) {
            throw new InvalidInputException(
                    "'model' is an adapter, which only the 'training_type' efficient_sft or dpo_lora can go on from.");
        }
        return type;
    }

    boolean usesAdapter() {
        return this == EFFICIENT_SFT || this == DPO_LORA;
    }

    boolean isDpo() {
        return this == DPO_FULL || this == DPO_LORA;
    }
}
