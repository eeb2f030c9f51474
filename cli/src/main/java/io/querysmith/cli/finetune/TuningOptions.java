package io.querysmith.cli.finetune;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.contracts.run.Tuning.Component;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which weights are trained, and in what way, under DRAG's names for the options. */
final class TuningOptions {
    private static final int TOWER_RATE_DIVISOR = 10;

    @Option(names = "--4bit", description = "Train an adapter on a base in 4 bits (the default on CUDA).")
    boolean quantised;

    @Option(names = "--no-4bit", description = "Train an adapter on the base as it is stored (the default on a CPU).")
    boolean unquantised;

    @Option(names = "--full", description = "Train the weights themselves, and no adapter.")
    boolean full;

    @Option(names = "--tune-llm", description = "Train the language model (the default).")
    boolean language;

    @Option(names = "--no-tune-llm", description = "Leave the language model as it is.")
    boolean noLanguage;

    @Option(names = "--tune-vision", description = "Train the vision tower.")
    boolean tower;

    @Option(
            names = "--tune-mlp",
            description = "Train the projector (the default with --tune-vision, --no-tune-llm or --projector-lr).")
    boolean projector;

    @Option(names = "--no-tune-mlp", description = "Leave the projector as it is.")
    boolean noProjector;

    @Option(names = "--vision-lr", paramLabel = "RATE", description = "The tower's rate (default: a tenth of --lr).")
    @Nullable
    Double towerRate;

    @Option(names = "--projector-lr", paramLabel = "RATE", description = "The projector's rate (default: --lr).")
    @Nullable
    Double projectorRate;

    @Option(
            names = "--min-pixels",
            paramLabel = "N",
            description = "A smaller image is scaled up (default: the model's own).")
    @Nullable
    Long minPixels;

    @Option(
            names = "--max-pixels",
            paramLabel = "N",
            description = "A larger image is scaled down (default: the model's own).")
    @Nullable
    Long maxPixels;

    Tuning tuning(double learningRate) {
        refuseBoth(language, "--tune-llm", noLanguage, "--no-tune-llm");
        if (noLanguage && noProjector && !tower) {
            throw new InvalidInputException(
                    "--no-tune-llm and --no-tune-mlp leave nothing to train without --tune-vision.");
        }
        return new Tuning(
                method(),
                noLanguage ? Component.FROZEN : Component.TRAINED,
                projector(),
                tower(learningRate),
                minPixels,
                maxPixels);
    }

    static void refuseBoth(boolean hasOne, String one, boolean hasOther, String other) {
        if (hasOne && hasOther) {
            throw new InvalidInputException("%s does not go with %s. Leave one out.".formatted(one, other));
        }
    }

    private Tuning.@Nullable Method method() {
        refuseBoth(quantised, "--4bit", unquantised, "--no-4bit");
        refuseBoth(quantised, "--4bit", full, "--full");
        if (full) {
            return Tuning.Method.FULL;
        }
        if (quantised) {
            return Tuning.Method.QLORA;
        }
        return unquantised ? Tuning.Method.LORA : null;
    }

    /** DRAG always trains it, but rows of text alone never reach it. So it takes a sign that there are images. */
    private Component projector() {
        refuseBoth(projector, "--tune-mlp", noProjector, "--no-tune-mlp");
        refuseBoth(projectorRate != null, "--projector-lr", noProjector, "--no-tune-mlp");
        boolean wanted = projector || projectorRate != null || tower || noLanguage;
        return new Component(wanted && !noProjector, projectorRate);
    }

    private Component tower(double learningRate) {
        if (tower) {
            return new Component(true, requireNonNullElse(towerRate, learningRate / TOWER_RATE_DIVISOR));
        }
        if (towerRate != null) {
            throw new InvalidInputException("--vision-lr has no effect without --tune-vision.");
        }
        return Component.FROZEN;
    }
}
