package io.querysmith.cli.collect;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Sampling;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** DRAG's sampling presets, and the flags that change one value of them. */
final class SamplingOptions {
    private static final int MAX_TOKENS = 4096;

    private static final Map<String, Sampling> PRESETS = new TreeMap<>(Map.of(
            "default", new Sampling(0.7, 0.95, 1, MAX_TOKENS),
            "greedy", new Sampling(0, 1, 1, MAX_TOKENS),
            "low_temp", new Sampling(0.3, 0.9, 1, MAX_TOKENS),
            "high_temp", new Sampling(1, 0.95, 1, MAX_TOKENS),
            "creative", new Sampling(1.2, 0.95, 1, MAX_TOKENS),
            "diverse", new Sampling(0.9, 0.98, 1.1, MAX_TOKENS)));

    /** What DRAG's evaluator sends in tag mode. */
    static final Sampling FOR_TAGS = new Sampling(0.7, 1, 1, MAX_TOKENS);

    @Option(
            names = "--sampling-config",
            paramLabel = "PRESET",
            description = "default, greedy, low_temp, high_temp, creative or diverse.")
    @Nullable
    String preset;

    @Option(names = "--temperature", paramLabel = "T", description = "In place of the preset's.")
    @Nullable
    Double temperature;

    @Option(names = "--top-p", paramLabel = "P", description = "In place of the preset's.")
    @Nullable
    Double topP;

    @Option(names = "--repetition-penalty", paramLabel = "R", description = "In place of the preset's.")
    @Nullable
    Double repetitionPenalty;

    @Option(
            names = "--max-tokens",
            paramLabel = "N",
            description = "The most that the model may write in a turn (default: 4096).")
    @Nullable
    Integer maxTokens;

    static Sampling preset(String name) {
        Sampling sampling = PRESETS.get(name);
        if (sampling == null) {
            throw new InvalidInputException("--sampling-config is '" + name + "', but must be one of "
                    + String.join(", ", PRESETS.keySet()) + ".");
        }
        return sampling;
    }

    /** With no flag at all the result is {@code fallback}, where null leaves sampling to the server. */
    @Nullable
    Sampling resolve(@Nullable Sampling fallback) {
        if (Stream.of(preset, temperature, topP, repetitionPenalty, maxTokens).allMatch(Objects::isNull)) {
            return fallback;
        }
        Sampling base =
                preset == null && fallback != null ? fallback : preset(Objects.requireNonNullElse(preset, "default"));
        return new Sampling(
                Objects.requireNonNullElse(temperature, base.temperature()),
                Objects.requireNonNullElse(topP, base.topP()),
                Objects.requireNonNullElse(repetitionPenalty, base.repetitionPenalty()),
                Objects.requireNonNullElse(maxTokens, base.maxTokens()));
    }
}
