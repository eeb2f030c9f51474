package io.querysmith.engine.training;

/**
 * What one training step did.
 *
 * @param step counted from one
 * @param gradientNorm before clipping
 * @param tokens prompts included
 * @param applied false if the loss or gradient was not finite, in which case no weight changed
 */
public record StepResult(
        int step, double loss, double gradientNorm, double learningRate, int tokens, boolean applied) {}
