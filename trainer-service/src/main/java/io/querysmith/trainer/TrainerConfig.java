package io.querysmith.trainer;

import io.quarkus.runtime.configuration.MemorySize;
import io.querysmith.engine.tensor.Precision;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Where models come from, and how they are trained and sampled. */
@ConfigMapping(prefix = "querysmith.trainer")
public interface TrainerConfig {

    /** What the names {@code default} and {@code moondream3-preview} stand for. */
    @WithDefault("distilbert/distilgpt2")
    String defaultModel();

    /** The user's own models, each a Hugging Face folder. */
    Path modelsFolder();

    /** Downloaded models. Several homes may share it. */
    Path modelCache();

    /** {@code cpu}, {@code cuda} or {@code cuda:N}; or several with commas between, to train a replica on each. */
    String device();

    /** What models and work on them may take on each device; by default, nine tenths of its memory. */
    Optional<MemorySize> memory();

    /** Threads for each replica's matrix arithmetic; by default, the replicas share the processors. */
    OptionalInt threads();

    /** {@code bf16}, {@code fp32}, or {@code auto} for bf16 on a GPU, and where the CPU has instructions for it. */
    @WithDefault("auto")
    Precision precision();

    /** The least time between two progress events of a job. Every service reads them, perhaps on the same cores. */
    @WithDefault("PT2S")
    Duration reportInterval();

    /** The hosts from which a request's images may be fetched. Without any, they have to come as data URLs. */
    Optional<Set<String>> imageHosts();

    HubSettings hub();

    TrainingSettings training();

    SamplingSettings sampling();

    /** The Hugging Face hub, or a mirror of it. */
    interface HubSettings {
        URI endpoint();

        /** For private and gated models. */
        Optional<String> token();
    }

    /** What a recipe leaves to the operator. */
    interface TrainingSettings {
        /** Bounds memory: a batch with more tokens accumulates its gradient over several passes. */
        @WithDefault("2048")
        int tokensPerPass();

        /** Whether layers are recomputed instead of keeping their activations; by default, if those would be large. */
        Optional<Boolean> checkpointing();

        /** The most steps that a crash can cost. */
        @WithDefault("50")
        int stepsBetweenSaves();

        /** Held-out samples are scored this often, and also before training and after each epoch. */
        @WithDefault("100")
        int stepsBetweenValidations();
    }

    /** How concurrent requests share the model. */
    interface SamplingSettings {
        /** The most requests that are being answered or waiting. Any more get a 429. */
        @WithDefault("256")
        int mostRequests();

        /** Bounds memory: the most tokens, prompts included, whose keys and values are held at once. */
        OptionalInt cacheTokens();

        /** How many of the most recently used adapters stay in memory, within 1 GiB. */
        @WithDefault("16")
        int loadedAdapters();

        /** Holds the keys and values of recent prompts, outside the device's accounts. 0 keeps none. */
        @WithDefault("512M")
        MemorySize promptCache();

        /** After so many tokens in a row from one adapter alone, it is folded into a copy of the weights. */
        OptionalInt foldAfter();
    }
}
