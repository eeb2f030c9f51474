package io.querysmith.eval.report;

import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.Figures;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.Evaluation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One system's bar in the chart and line in the table.
 *
 * @param bar its MRR@10 and interval, as percentages of the chart's width
 */
public record SystemRow(
        String name,
        String meaning,
        boolean promoted,
        Bar bar,
        String mrr,
        String interval,
        String gain,
        String gainInterval,
        String hitAt1,
        String hitAt3,
        String devMrr,
        String latency,
        List<String> gainsByCoverage) {

    static List<SystemRow> all(Report report, Evaluation dev) {
        return Systems.ALL.stream()
                .filter(report.systems()::containsKey)
                .map(name -> of(name, report, dev))
                .toList();
    }

    private static SystemRow of(String name, Report report, Evaluation dev) {
        SystemScores scores = Objects.requireNonNull(report.systems().get(name));
        Estimate mrr = scores.intervals().mrrAt10();
        Estimate gain = scores.differenceFromQuestion().mrrAt10();
        boolean isBaseline = name.equals(Systems.QUESTION);
        return new SystemRow(
                name,
                Systems.meaningOf(name),
                name.equals(report.promoted()),
                new Bar(percent(mrr.mean()), percent(mrr.low()), percent(mrr.high() - mrr.low())),
                Figures.plain(mrr.mean()),
                Figures.interval(mrr),
                isBaseline ? "" : Figures.signed(gain.mean()),
                isBaseline ? "" : Figures.signedInterval(gain),
                Figures.plain(scores.hitAt1()),
                Figures.plain(scores.hitAt3()),
                Figures.plain(Objects.requireNonNull(dev.systems().get(name)).mrrAt10()),
                Optional.ofNullable(report.latencyMs().get(name))
                        .map(millis -> Math.round(millis) + " ms")
                        .orElse(""),
                report.coverage().stream()
                        .flatMap(side -> Stream.ofNullable(side.gains().get(name)))
                        .map(onSide ->
                                "%s (%s)".formatted(Figures.signed(onSide.mean()), Figures.signedInterval(onSide)))
                        .toList());
    }

    private static String percent(double share) {
        return Figures.coordinate(100 * share);
    }

    /** A bar's length, and where its interval starts and how wide it is. */
    public record Bar(String length, String intervalStart, String intervalWidth) {}
}
