package io.querysmith.trainer.vllm;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import java.util.List;
import java.util.Set;

/** vLLM, as it was started, cannot do what is asked. Trying again will not help, and the message says what will. */
final class VllmSetupException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    private static final List<Integer> RANK_LIMITS = List.of(1, 8, 16, 32, 64, 128, 256, 320, 512);

    VllmSetupException(String message) {
        super(message);
    }

    static VllmSetupException baseNotServed(String base, Set<String> served) {
        return new VllmSetupException(
                "vLLM does not serve '%s', only %s. Start it on that model, with --served-model-name %s."
                        .formatted(base, served, base));
    }

    static VllmSetupException wholeModelNotServed(String checkpointId) {
        return new VllmSetupException(
                "%s is a whole model, which vLLM cannot load while it runs. Export it, and start vLLM on that folder with --served-model-name %s."
                        .formatted(checkpointId, checkpointId));
    }

    static VllmSetupException quantisationIsFixed() {
        return new VllmSetupException(
                "vLLM's quantisation is chosen when it starts. Leave '%s' out of the model's name."
                        .formatted(Run.FOUR_BIT_SUFFIX));
    }

    static VllmSetupException noLoraRoutes() {
        return new VllmSetupException(
                "vLLM cannot load adapters while it runs. Start it with --enable-lora, and with VLLM_ALLOW_RUNTIME_LORA_UPDATING=True in its environment.");
    }

    static VllmSetupException visionWeightsDropped() {
        return new VllmSetupException(
                "vLLM would silently leave out the adapter's weights for the tower and the projector."
                        + " Start it with --enable-tower-connector-lora, and set QUERYSMITH_VLLM_TOWER_CONNECTOR_LORA=true.");
    }

    /** The option takes only certain values. */
    static String rankAdvice(int rank) {
        return RANK_LIMITS.stream()
                .filter(limit -> limit >= rank)
                .findFirst()
                .map(limit -> "An adapter of rank %d needs vLLM to run with --max-lora-rank %d or more."
                        .formatted(rank, limit))
                .orElse("vLLM loads no adapter of rank %d. Merge it into its base instead.".formatted(rank));
    }
}
