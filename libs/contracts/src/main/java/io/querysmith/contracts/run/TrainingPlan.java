package io.querysmith.contracts.run;

/** All that the trainer needs to know, beside the samples. */
public record TrainingPlan(String model, long seed, Hyperparameters hyperparameters) {}
