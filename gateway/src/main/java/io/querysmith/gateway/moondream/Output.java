package io.querysmith.gateway.moondream;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.contracts.skill.Region;
import io.querysmith.contracts.skill.SkillAnswer;
import io.querysmith.contracts.skill.Spot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A skill's answer. It has only the fields of its skill. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Output(
        @Nullable String answer,
        @Nullable Reasoning reasoning,
        @Nullable String caption,
        @Nullable List<Spot> points,
        @Nullable List<Region> objects) {

    record Reasoning(String text) {
        /** Open models do not tie their reasoning to places in the image. */
        @JsonProperty
        List<Object> grounding() {
            return List.of();
        }
    }

    static Output of(Skill skill, SkillAnswer given) {
        Reasoning reasoning = given.reasoning() == null ? null : new Reasoning(given.reasoning());
        return switch (skill) {
            case QUERY -> new Output(given.text(), reasoning, null, null, null);
            case CAPTION -> new Output(null, null, given.text(), null, null);
            case POINT -> new Output(null, null, null, given.places().points(), null);
            case DETECT -> new Output(null, null, null, null, given.places().boxes());
        };
    }
}
