package io.querysmith.cli.data;

import io.querysmith.contracts.api.Run;
import picocli.CommandLine.Option;

/** The {@code --seed} option, shared so that {@code check} shows the very splits that {@code run} uses. */
public final class SeedOption {

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Decides every random choice (default: ${DEFAULT-VALUE}).")
    long seed = Run.DEFAULT_SEED;

    public long value() {
        return seed;
    }
}
