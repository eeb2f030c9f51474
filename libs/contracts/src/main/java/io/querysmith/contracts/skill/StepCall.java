package io.querysmith.contracts.skill;

import io.querysmith.contracts.topic.Checkpoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks trainer-service for one update of an adapter, which it stores as a new checkpoint.
 *
 * @param model a base, or the checkpoint of the step before
 */
public record StepCall(String model, String checkpointId, int rank, double learningRate, List<Group> groups) {
    /** The files of such a checkpoint. They are stored in this order, and the last makes it a model. */
    public static final List<String> FILES = List.of(
            "trained_weights.safetensors",
            "optimizer.safetensors",
            "trainer_state.json",
            Checkpoint.ADAPTER_WEIGHTS,
            Checkpoint.ADAPTER_CONFIG);

    /** It has either an answer to imitate, or tries to compare. */
    public record Group(SkillPrompt prompt, @Nullable SkillAnswer target, List<Trial> trials) {}

    public record Trial(SampledTokens tokens, double reward) {}

    /**
     * What a step did.
     *
     * @param applied whether weights changed; if not, nothing was stored
     * @param kl how far the weights had moved since the trials were sampled, in nats a token
     * @param sftLoss the mean over targets of their loss a token
     */
    public record Outcome(
            boolean applied,
            @Nullable Double gradientNorm,
            @Nullable Double kl,
            @Nullable Double sftLoss) {
        public static final Outcome NOTHING_TO_LEARN = new Outcome(false, null, null, null);
    }

    /** Asks whether a model can be trained step by step, and is answered with a name for it that is no alias. */
    public record Base(String model) {}
}
