package io.querysmith.rollout.policy;

import io.querysmith.kit.model.Embedder;
import io.querysmith.rollout.sampler.Sampler;

/** What a policy may ask beside the search. */
public record Models(Sampler sampler, Embedder embedder) {}
