package io.querysmith.gateway.moondream;

import io.querysmith.contracts.skill.Places;
import io.querysmith.contracts.skill.Region;
import io.querysmith.contracts.skill.SkillAnswer;
import io.querysmith.contracts.skill.SkillPrompt;
import io.querysmith.contracts.skill.Spot;
import io.querysmith.metrics.place.PlaceScores;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The right answer to a request: a rollout's {@code ground_truth}, or an SFT group's {@code target}. */
record Truth(
        @Nullable String answer,
        Output.@Nullable Reasoning reasoning,
        @Nullable List<@Nullable Spot> points,
        @Nullable List<@Nullable Region> boxes) {

    /** Scores the places that a rollout finds, from 0 to 1. */
    ToDoubleFunction<Places> rewards(Skill skill, Field field) {
        field.require(skill != Skill.QUERY, "be left out of a query: score its answers yourself");
        Places truth = places(skill, field);
        if (skill == Skill.DETECT) {
            return found -> PlaceScores.boxes(boxesOf(found), boxesOf(truth));
        }
        return points == null
                ? found -> PlaceScores.pointsInBoxes(pointsOf(found), boxesOf(truth))
                : found -> PlaceScores.points(pointsOf(found), pointsOf(truth));
    }

    /** A point's target may be a box, whose centre is then taught. */
    SkillAnswer target(Skill skill, SkillPrompt prompt, Field field) {
        if (skill == Skill.QUERY) {
            field.of("reasoning")
                    .require(
                            prompt.reasoning() == (reasoning != null),
                            "be given exactly when the request has 'reasoning'");
            return new SkillAnswer(
                    field.of("answer").given(answer), reasoning == null ? null : reasoning.text(), Places.NONE);
        }
        Places truth = places(skill, field);
        if (skill == Skill.DETECT) {
            field.of("boxes").require(!truth.boxes().isEmpty(), "have at least one box");
            return new SkillAnswer("", null, truth);
        }
        List<Spot> spots = Stream.concat(
                        truth.points().stream(), truth.boxes().stream().map(Region::centre))
                .toList();
        return new SkillAnswer("", null, new Places(spots, List.of()));
    }

    private Places places(Skill skill, Field field) {
        if (skill == Skill.DETECT) {
            field.require(boxes != null && points == null, "have 'boxes', and no 'points'");
        } else {
            field.require((boxes == null) != (points == null), "have either 'points' or 'boxes'");
        }
        return new Places(
                points == null ? List.of() : field.of("points").each(points, (point, own) -> own.given(point)),
                boxes == null ? List.of() : field.of("boxes").each(boxes, (box, own) -> own.given(box)));
    }

    private static List<double[]> pointsOf(Places places) {
        return places.points().stream()
                .map(spot -> new double[] {spot.x(), spot.y()})
                .toList();
    }

    private static List<double[]> boxesOf(Places places) {
        return places.boxes().stream()
                .map(box -> new double[] {box.xMin(), box.yMin(), box.xMax(), box.yMax()})
                .toList();
    }
}
