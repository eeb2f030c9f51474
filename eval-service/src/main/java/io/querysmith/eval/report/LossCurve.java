package io.querysmith.eval.report;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.topic.RunEvent;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/**
 * The training loss as a line in a box of 100 by 100, with zero at the bottom.
 *
 * @param top the loss at the top of the box
 */
public record LossCurve(String points, int top, int steps, int stepsPerPoint, String first, String last) {
    private static final int MAX_POINTS = 120;

    static LossCurve of(List<RunEvent.TrainingStep> steps) {
        int stepsPerPoint = Math.max(1, Math.ceilDiv(steps.size(), MAX_POINTS));
        List<Double> losses = steps.stream()
                .gather(Gatherers.windowFixed(stepsPerPoint))
                .map(window -> window.stream().collect(Collectors.averagingDouble(RunEvent.TrainingStep::loss)))
                .toList();
        int top = (int) Math.max(1, Math.ceil(Collections.max(losses)));
        String points = IntStream.range(0, losses.size())
                .mapToObj(i -> Figures.coordinate(100.0 * i / Math.max(1, losses.size() - 1)) + ","
                        + Figures.coordinate(100 - 100 * losses.get(i) / top))
                .collect(joining(" "));
        return new LossCurve(
                points,
                top,
                steps.size(),
                stepsPerPoint,
                Figures.plain(losses.getFirst()),
                Figures.plain(losses.getLast()));
    }
}
