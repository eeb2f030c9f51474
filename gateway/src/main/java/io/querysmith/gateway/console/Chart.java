package io.querysmith.gateway.console;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.report.Figures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Gatherers;

/** Lines for the template of that name, which draws them in a box of 100 by 100. */
public record Chart(String title, String unit, List<Line> lines, String top, String bottom, long first, long last) {
    private static final int MOST_POINTS = 150;
    private static final int MOST_DOTS = 30;
    private static final MathContext AXIS_DIGITS = new MathContext(3);

    public record Point(long step, double value) {}

    /** A place in the box. */
    public record Dot(String x, String y) {}

    /** {@code dots} mark the points of a line that has few. */
    public record Line(String name, String latest, String points, List<Dot> dots) {}

    /** Absent while there is nothing to draw. */
    public static Optional<Chart> of(String title, String unit, Map<String, List<Point>> series) {
        Map<String, List<Point>> drawn = new LinkedHashMap<>();
        series.forEach((name, points) -> drawn.put(name, smoothed(points)));
        drawn.values().removeIf(List::isEmpty);
        if (drawn.isEmpty()) {
            return Optional.empty();
        }
        var steps = drawn.values().stream()
                .flatMap(List::stream)
                .mapToLong(Point::step)
                .summaryStatistics();
        var values = drawn.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Point::value)
                .summaryStatistics();
        double bottom = Math.min(0, values.getMin());
        double top = values.getMax() > bottom ? values.getMax() : bottom + 1;
        Function<Point, Dot> place = point -> new Dot(
                Figures.coordinate(
                        steps.getMax() == steps.getMin()
                                ? 50
                                : 100.0 * (point.step() - steps.getMin()) / (steps.getMax() - steps.getMin())),
                Figures.coordinate(100 * (top - point.value()) / (top - bottom)));
        List<Line> lines = drawn.entrySet().stream()
                .map(line -> line(line.getKey(), line.getValue(), place))
                .toList();
        return Optional.of(new Chart(title, unit, lines, label(top), label(bottom), steps.getMin(), steps.getMax()));
    }

    private static Line line(String name, List<Point> points, Function<Point, Dot> place) {
        List<Dot> dots = points.stream().map(place).toList();
        return new Line(
                name,
                label(points.getLast().value()),
                dots.stream().map(dot -> dot.x() + "," + dot.y()).collect(joining(" ")),
                dots.size() <= MOST_DOTS ? dots : List.of());
    }

    private static List<Point> smoothed(List<Point> points) {
        return points.stream()
                .filter(point -> Double.isFinite(point.value()))
                .gather(Gatherers.windowFixed(Math.max(1, Math.ceilDiv(points.size(), MOST_POINTS))))
                .map(window -> new Point(
                        window.getLast().step(),
                        window.stream().mapToDouble(Point::value).average().orElseThrow()))
                .toList();
    }

    private static String label(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(AXIS_DIGITS).stripTrailingZeros().toPlainString()
                : "";
    }
}
