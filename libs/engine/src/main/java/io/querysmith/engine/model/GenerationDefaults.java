package io.querysmith.engine.model;

import org.jspecify.annotations.Nullable;

/** How a model's makers would have it sampled. What they do not say is absent. */
public record GenerationDefaults(
        @Nullable Double temperature,
        @Nullable Integer topK,
        @Nullable Double topP,
        @Nullable Double repetitionPenalty) {}
