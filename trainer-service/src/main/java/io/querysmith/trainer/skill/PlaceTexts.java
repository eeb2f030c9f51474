package io.querysmith.trainer.skill;

import io.querysmith.contracts.skill.Places;
import io.querysmith.contracts.skill.Region;
import io.querysmith.contracts.skill.Spot;
import io.querysmith.engine.grounding.Box;
import io.querysmith.engine.grounding.Found;
import io.querysmith.engine.grounding.GroundingText;
import io.querysmith.engine.grounding.Place;
import io.querysmith.engine.grounding.Point;
import java.util.stream.Stream;

/** Between places in fractions and the text on Qwen's grid. Labels are left out, since the prompt names the thing. */
final class PlaceTexts {
    private PlaceTexts() {}

    static String write(Places places) {
        Stream<Place> points = places.points().stream().map(spot -> Point.ofFractions(spot.x(), spot.y()));
        Stream<Place> boxes =
                places.boxes().stream().map(box -> Box.ofFractions(box.xMin(), box.yMin(), box.xMax(), box.yMax()));
        return GroundingText.write(Stream.concat(points, boxes)
                .map(place -> new Found<>(place, ""))
                .toList());
    }

    static Places read(String reply) {
        return new Places(
                GroundingText.points(reply).stream()
                        .map(found -> found.place().toFractions())
                        .map(point -> new Spot(point.x(), point.y()))
                        .toList(),
                GroundingText.boxes(reply).stream()
                        .map(found -> found.place().toFractions())
                        .map(box -> new Region(box.left(), box.top(), box.right(), box.bottom()))
                        .toList());
    }
}
