package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Tensor;

/** What one layer attends with; each is tokens by heads by head size. Several query heads may share a key head. */
public record Heads(Tensor queries, Tensor keys, Tensor values) {}
