package io.querysmith.cli.finetune;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.data.SeedOption;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code sft} and {@code dpo} share. */
final class TrainingOptions {
    static final Hyperparameters DEFAULTS = Recipe.named("drag").training();

    @Option(names = "--train-data", paramLabel = "FILE", required = true, description = "Rows to train on, as JSONL.")
    Path trainData;

    @Option(
            names = "--val-data",
            paramLabel = "FILE",
            description = "Rows to validate on. The step that does best on them is kept.")
    @Nullable
    Path valData;

    @Option(
            names = "--model",
            paramLabel = "M",
            description = "The base model (default: the adapter's, or else the trainer's own).")
    @Nullable
    String model;

    @Option(names = "--adapter", paramLabel = "DIR", description = "A PEFT folder to go on training.")
    @Nullable
    Path adapter;

    @Option(names = "--epochs", paramLabel = "N", description = "Passes over the rows (default: ${DEFAULT-VALUE}).")
    int epochs = DEFAULTS.epochs();

    @Option(
            names = "--batch-size",
            paramLabel = "N",
            description = "Rows in one pass; a step takes four passes (default: ${DEFAULT-VALUE}).")
    int batchSize = DEFAULTS.batchSize();

    @Option(
            names = "--lora-r",
            paramLabel = "N",
            description = "The adapter's rank (default: 16, or that of --adapter).")
    @Nullable
    Integer loraRank;

    @Option(
            names = "--max-length",
            paramLabel = "N",
            description = "A row with more tokens is dropped (default: ${DEFAULT-VALUE}).")
    int maxLength = 2048;

    @Option(names = "--resume", description = "Go on with the training that was interrupted in --output-dir.")
    boolean resume;

    @Mixin
    SeedOption seed;

    @Mixin
    OutputOption output;

    @Mixin
    TuningOptions weights;

    Hyperparameters hyperparameters(double learningRate) throws IOException {
        AdapterConfig lora = adapterConfig();
        return new Hyperparameters(
                epochs,
                batchSize,
                DEFAULTS.accumulationSteps(),
                learningRate,
                DEFAULTS.schedule(),
                DEFAULTS.warmupSteps(),
                DEFAULTS.warmupRatio(),
                DEFAULTS.weightDecay(),
                DEFAULTS.maxGradientNorm(),
                lora.rank(),
                lora.loraAlpha(),
                DEFAULTS.loraDropout(),
                weights.tuning(learningRate));
    }

    private AdapterConfig adapterConfig() throws IOException {
        TuningOptions.refuseBoth(weights.full, "--full", loraRank != null, "--lora-r");
        if (adapter == null) {
            return new AdapterConfig(requireNonNullElse(loraRank, DEFAULTS.loraRank()), DEFAULTS.loraAlpha(), null);
        }
        if (weights.full) {
            throw new InvalidInputException(
                    "--full trains no adapter. Merge %s first, and give the result as --model.".formatted(adapter));
        }
        AdapterConfig lora = AdapterConfig.of(adapter);
        if (loraRank != null && loraRank != lora.rank()) {
            throw new InvalidInputException("--lora-r is %d, but %s has the rank %d. Leave the option out."
                    .formatted(loraRank, adapter, lora.rank()));
        }
        return lora;
    }
}
