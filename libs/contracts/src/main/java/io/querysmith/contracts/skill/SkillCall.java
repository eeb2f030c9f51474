package io.querysmith.contracts.skill;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks trainer-service for answers. It replies with one {@link Line} of JSON after another.
 *
 * @param stream whether to send the text of the answers as it comes
 */
public record SkillCall(String model, SkillPrompt prompt, Settings settings, int samples, boolean stream) {
    /** Without {@code maxTokens}, there is room for {@code maxObjects}. */
    public record Settings(
            double temperature,
            double topP,
            @Nullable Integer maxTokens,
            int maxObjects,
            @Nullable Long seed) {}

    /** It has one of the two, and the last has the result. */
    public record Line(@Nullable String chunk, @Nullable Result result) {}

    public record Result(int promptTokens, List<Sample> samples) {}

    /** {@code complete} is false if the limit on tokens ended it. */
    public record Sample(SkillAnswer answer, boolean complete, SampledTokens tokens) {}
}
