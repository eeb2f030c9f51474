package io.querysmith.gateway.moondream;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.skill.SkillCall;
import io.querysmith.contracts.skill.SkillPrompt;
import org.jspecify.annotations.Nullable;

/** How to sample. {@code seed} is Querysmith's own. */
record Settings(
        @Nullable Double temperature,
        @Nullable Double topP,
        @Nullable Integer maxTokens,
        @Nullable Integer maxObjects,
        @Nullable Long seed) {

    static final Settings UNSET = new Settings(null, null, null, null, null);

    private static final int USUAL_OBJECTS = 50;
    private static final int MOST_OBJECTS = 500;

    SkillCall.Settings forRollouts(Skill skill, Field field) {
        return orElse(1, 1, skill == Skill.DETECT ? 256 : 128, field);
    }

    SkillCall.Settings forInference(Skill skill, Field field) {
        return skill.kind() == SkillPrompt.Kind.QUERY ? orElse(0.2, 0.9, 768, field) : orElse(0, 1, null, field);
    }

    private SkillCall.Settings orElse(
            double usualTemperature, double usualTopP, @Nullable Integer usualTokens, Field field) {
        field.of("max_tokens").require(maxTokens == null || maxTokens > 0, "be at least 1");
        return new SkillCall.Settings(
                field.of("temperature").within(requireNonNullElse(temperature, usualTemperature), 0, 2),
                field.of("top_p").within(requireNonNullElse(topP, usualTopP), 0, 1),
                maxTokens == null ? usualTokens : maxTokens,
                field.of("max_objects").count(requireNonNullElse(maxObjects, USUAL_OBJECTS), MOST_OBJECTS),
                seed);
    }
}
