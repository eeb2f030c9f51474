package io.querysmith.contracts.skill;

import io.querysmith.contracts.json.WireName;
import java.util.List;

/**
 * A task that trainer-service words for a model, in one way for sampling and training.
 *
 * @param text a question, or the thing to look for
 * @param references places that the text speaks of
 */
public record SkillPrompt(Kind kind, String text, List<String> imageUrls, boolean reasoning, Places references) {
    /** Whether the answer is text, points or boxes. */
    public enum Kind implements WireName {
        QUERY,
        POINT,
        DETECT
    }
}
