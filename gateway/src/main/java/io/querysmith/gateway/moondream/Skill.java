package io.querysmith.gateway.moondream;

import io.querysmith.contracts.json.WireName;
import io.querysmith.contracts.skill.SkillPrompt;
import java.util.Optional;
import java.util.stream.Stream;

/** What Moondream can be asked for. */
enum Skill implements WireName {
    QUERY(SkillPrompt.Kind.QUERY),
    CAPTION(SkillPrompt.Kind.QUERY),
    POINT(SkillPrompt.Kind.POINT),
    DETECT(SkillPrompt.Kind.DETECT);

    static final String WHY_NOT_SEGMENT =
            "'segment' is not served: outlines come from a part of Moondream's own model that open models lack. 'detect' gives boxes.";

    private final SkillPrompt.Kind kind;

    Skill(SkillPrompt.Kind kind) {
        this.kind = kind;
    }

    static Optional<Skill> named(String name) {
        return Stream.of(values())
                .filter(skill -> skill.wireName().equals(name))
                .findFirst();
    }

    SkillPrompt.Kind kind() {
        return kind;
    }
}
