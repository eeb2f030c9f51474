package io.querysmith.gateway.moondream;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.skill.Places;
import io.querysmith.contracts.skill.Region;
import io.querysmith.contracts.skill.SkillPrompt;
import io.querysmith.contracts.skill.Spot;
import io.querysmith.gateway.http.ApiException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The fields that ask for a skill, which are the same for inference, batches and tuning. */
record SkillRequest(
        @Nullable String skill,
        @Nullable String question,
        @Nullable String object,
        @Nullable String length,
        @Nullable String imageUrl,
        @Nullable Boolean reasoning,
        @Nullable List<@Nullable List<@Nullable Double>> spatialRefs,
        @Nullable Settings settings) {

    private static final int MOST_IMAGE_BYTES = 10 << 20;

    private static final Map<String, String> CAPTION_TASKS = Map.of(
            "short", "Describe this image in one short sentence.",
            "normal", "Describe this image.",
            "long", "Describe this image in detail.");

    /** The skill that a tuning request names. */
    Skill tunable(Field field) {
        return Skill.named(field.of("skill").given(skill))
                .filter(named -> named != Skill.CAPTION)
                .orElseThrow(() -> field.of("skill").refusal("must be query, point or detect"));
    }

    Settings givenSettings() {
        return requireNonNullElse(settings, Settings.UNSET);
    }

    SkillPrompt prompt(Skill asked, Field field) {
        List<String> images = Optional.ofNullable(imageUrl).stream().toList();
        return prompt(asked, images, field.of("image_url"), false, field);
    }

    /** A batch's line gives its images in other fields, and reasons unless it is told not to. */
    SkillPrompt prompt(Skill asked, List<String> images, Field imageField, boolean usuallyReasons, Field field) {
        if (images.isEmpty() && (asked != Skill.QUERY || (spatialRefs != null && !spatialRefs.isEmpty()))) {
            throw imageField.refusal("is missing");
        }
        images.forEach(image -> requireSmall(image, imageField));
        boolean reasons = requireNonNullElse(reasoning, usuallyReasons && asked == Skill.QUERY);
        field.of("reasoning").require(!reasons || asked == Skill.QUERY, "be false, since only a query reasons");
        String text = switch (asked) {
            case QUERY -> field.of("question").text(question);
            case POINT, DETECT -> field.of("object").text(object);
            case CAPTION -> captionTask(field.of("length"));
        };
        return new SkillPrompt(asked.kind(), text, images, reasons, references(field.of("spatial_refs")));
    }

    private String captionTask(Field field) {
        return Optional.ofNullable(CAPTION_TASKS.get(requireNonNullElse(length, "normal")))
                .orElseThrow(() -> field.refusal("must be short, normal or long"));
    }

    private Places references(Field field) {
        if (spatialRefs == null) {
            return Places.NONE;
        }
        List<Spot> points = new ArrayList<>();
        List<Region> boxes = new ArrayList<>();
        for (int index = 0; index < spatialRefs.size(); index++) {
            Field place = field.at(index);
            List<Double> at = place.each(spatialRefs.get(index), (value, own) -> own.within(own.finite(value), 0, 1));
            if (at.size() == 2) {
                points.add(new Spot(at.get(0), at.get(1)));
            } else {
                place.require(
                        at.size() == 4 && at.get(0) <= at.get(2) && at.get(1) <= at.get(3),
                        "be [x, y] or [x_min, y_min, x_max, y_max]");
                boxes.add(new Region(at.get(0), at.get(1), at.get(2), at.get(3)));
            }
        }
        return new Places(points, boxes);
    }

    private static void requireSmall(String url, Field field) {
        long bytes = (url.length() - url.indexOf(',') - 1) / 4L * 3;
        if (bytes > MOST_IMAGE_BYTES + 2) {
            throw ApiException.tooLarge(
                    field.path(), "The image has %d bytes, and may have at most 10 MB.".formatted(bytes));
        }
    }
}
