package io.querysmith.metrics.place;

import io.querysmith.metrics.matching.Assignment;
import java.util.List;

/**
 * How well found places match the true ones, from 0 to 1. A point is {@code {x, y}} and a box {@code {left, top, right,
 * bottom}}, in fractions of the image's sides. Each true place is matched once, so a miss and an extra cost the same.
 */
public final class PlaceScores {
    private PlaceScores() {}

    /** The mean intersection over union. */
    public static double boxes(List<double[]> found, List<double[]> truth) {
        return Assignment.meanSimilarity(found, truth, PlaceScores::intersectionOverUnion);
    }

    /** The share that lie in a box of their own. Its edges count as inside. */
    public static double pointsInBoxes(List<double[]> found, List<double[]> truth) {
        return Assignment.meanSimilarity(
                found,
                truth,
                (point, box) ->
                        point[0] >= box[0] && point[0] <= box[2] && point[1] >= box[1] && point[1] <= box[3] ? 1 : 0);
    }

    /** The mean of 1 less the distance. */
    public static double points(List<double[]> found, List<double[]> truth) {
        return Assignment.meanSimilarity(
                found, truth, (one, other) -> Math.max(0, 1 - Math.hypot(one[0] - other[0], one[1] - other[1])));
    }

    private static double intersectionOverUnion(double[] one, double[] other) {
        double shared = Math.max(0, Math.min(one[2], other[2]) - Math.max(one[0], other[0]))
                * Math.max(0, Math.min(one[3], other[3]) - Math.max(one[1], other[1]));
        return shared == 0 ? 0 : shared / (area(one) + area(other) - shared);
    }

    private static double area(double[] box) {
        return (box[2] - box[0]) * (box[3] - box[1]);
    }
}
