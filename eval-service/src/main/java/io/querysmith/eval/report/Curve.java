package io.querysmith.eval.report;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.report.Figures;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/** A figure of each step, as a line in a box of 100 by 100 that reaches from {@code bottom} to {@code top}. */
public record Curve(
        String title, String points, int bottom, int top, int steps, int stepsPerPoint, String first, String last) {
    private static final int MAX_POINTS = 120;

    static Curve of(String title, List<Double> byStep) {
        int stepsPerPoint = Math.max(1, Math.ceilDiv(byStep.size(), MAX_POINTS));
        List<Double> values = byStep.stream()
                .gather(Gatherers.windowFixed(stepsPerPoint))
                .map(window -> window.stream().collect(Collectors.averagingDouble(Double::doubleValue)))
                .toList();
        int bottom = (int) Math.min(0, Math.floor(Collections.min(values)));
        int top = (int) Math.max(1, Math.ceil(Collections.max(values)));
        String points = IntStream.range(0, values.size())
                .mapToObj(i -> Figures.coordinate(100.0 * i / Math.max(1, values.size() - 1)) + ","
                        + Figures.coordinate(100 * (top - values.get(i)) / (top - bottom)))
                .collect(joining(" "));
        return new Curve(
                title,
                points,
                bottom,
                top,
                byStep.size(),
                stepsPerPoint,
                Figures.plain(values.getFirst()),
                Figures.plain(values.getLast()));
    }
}
