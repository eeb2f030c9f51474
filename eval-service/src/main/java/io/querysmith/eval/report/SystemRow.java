package io.querysmith.eval.report;

import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.Evaluation;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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
        String devMrr) {

    private static final Map<String, String> MEANINGS = Map.of(
            Systems.QUESTION, "The question as typed",
            Systems.KEYWORDS, "Less its stop words and question words",
            Systems.RM3, "With words from its own first hits",
            Systems.ENRICHED, "No model, with the training questions added to their pages",
            Systems.UNTRAINED, "With the model's words, before training",
            Systems.TRAINED, "With the model's words, after training",
            Systems.TRAINED_ENRICHED, "The trained model on the enriched index");

    static List<SystemRow> all(Report report, Evaluation dev) {
        return Systems.COMPARED.stream().map(name -> of(name, report, dev)).toList();
    }

    private static SystemRow of(String name, Report report, Evaluation dev) {
        SystemScores scores = Objects.requireNonNull(report.systems().get(name));
        Estimate mrr = scores.intervals().mrrAt10();
        Estimate gain = scores.differenceFromQuestion().mrrAt10();
        boolean isBaseline = name.equals(Systems.QUESTION);
        return new SystemRow(
                name,
                MEANINGS.getOrDefault(name, ""),
                name.equals(report.promoted()),
                new Bar(percent(mrr.mean()), percent(mrr.low()), percent(mrr.high() - mrr.low())),
                Figures.plain(mrr.mean()),
                Figures.plain(mrr.low()) + " to " + Figures.plain(mrr.high()),
                isBaseline ? "" : Figures.signed(gain.mean()),
                isBaseline ? "" : Figures.signed(gain.low()) + " to " + Figures.signed(gain.high()),
                Figures.plain(scores.hitAt1()),
                Figures.plain(scores.hitAt3()),
                Figures.plain(Objects.requireNonNull(dev.systems().get(name)).mrrAt10()));
    }

    private static String percent(double share) {
        return Figures.coordinate(100 * share);
    }

    /** A bar's length, and where its interval starts and how wide it is. */
    public record Bar(String length, String intervalStart, String intervalWidth) {}
}
