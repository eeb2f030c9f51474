package io.querysmith.cli.drag;

import io.querysmith.cli.console.Table;
import io.querysmith.formats.evaluation.EvaluationFile;
import io.querysmith.formats.evaluation.EvaluationSummary;
import io.querysmith.metrics.interval.Interval;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Puts evaluation summaries into tables, one column each. */
public final class SummaryText {
    private static final int LONGEST_HEADING = 30;
    private static final String ABSENT = "-";

    private static final List<Line> LINES = List.of(
            new Line("total_questions", "Questions", Unit.COUNT),
            new Line("success_rate", "Success rate", Unit.PERCENT),
            new Line("avg_iterations", "Average iterations", Unit.TURNS),
            new Line("avg_iterations_to_success", "Iterations to success", Unit.TURNS),
            new Line("first_hit_rate", "First-hit rate", Unit.PERCENT),
            new Line("first_search_mrr", "First-search MRR", Unit.SCORE),
            new Line("best_search_mrr", "Best-search MRR", Unit.SCORE),
            new Line("any_evidence_mrr", "Any-evidence MRR", Unit.SCORE),
            new Line("hit_at_1", "Hit@1", Unit.PERCENT),
            new Line("hit_at_3", "Hit@3", Unit.PERCENT),
            new Line("avg_anls", "ANLS*", Unit.SCORE),
            new Line("anls_accuracy", "Answer accuracy", Unit.PERCENT),
            new Line("avg_page_f1", "Page F1", Unit.SCORE),
            new Line("avg_doc_f1", "Document F1", Unit.SCORE));

    private record Line(String key, String label, Unit unit) {}

    private enum Unit {
        COUNT("%.0f", 1),
        PERCENT("%.1f%%", 100),
        TURNS("%.2f", 1),
        SCORE("%.4f", 1);

        private final String pattern;
        private final double scale;

        Unit(String pattern, double scale) {
            this.pattern = pattern;
            this.scale = scale;
        }

        String show(Number value) {
            return String.format(Locale.ROOT, pattern, value.doubleValue() * scale);
        }

        String range(Interval interval) {
            return "[" + show(interval.low()) + ", " + show(interval.high()) + "]";
        }
    }

    private SummaryText() {}

    public static String of(List<EvaluationSummary> summaries) {
        Table drag = table("AS DRAG (MRR OVER HITS)", summaries, EvaluationSummary::drag, Unit::show);
        drag.row(Stream.concat(Stream.of("Errors"), summaries.stream().map(EvaluationSummary::errors))
                .toArray());
        if (summaries.stream().allMatch(summary -> summary.allQuestions().isEmpty())) {
            return drag.render();
        }
        Table all = table(
                "ALL QUESTIONS [95%]",
                summaries,
                EvaluationSummary::allQuestions,
                (unit, mean) -> unit.show(mean.mean()) + " " + unit.range(mean));
        return drag.render() + "\n\n" + all.render();
    }

    static String difference(String title, EvaluationFile.Difference difference) {
        if (difference.questions() == 0) {
            return title + ": they have no question id in common.";
        }
        Table table = new Table("", "DIFFERENCE", "95% INTERVAL", "");
        for (Line line : LINES) {
            Interval change = difference.measures().get(line.key());
            if (change != null) {
                table.row(
                        line.label(),
                        (change.mean() > 0 ? "+" : "") + line.unit().show(change.mean()),
                        line.unit().range(change),
                        change.low() > 0 || change.high() < 0 ? "" : "within noise");
            }
        }
        return title + ", paired over " + difference.questions() + " questions:\n" + table.render();
    }

    private static <T> Table table(
            String title,
            List<EvaluationSummary> summaries,
            Function<EvaluationSummary, Map<String, T>> values,
            BiFunction<Unit, T, String> show) {
        Table table =
                new Table(Stream.concat(Stream.of(title), summaries.stream().map(SummaryText::heading))
                        .toArray(String[]::new));
        for (Line line : LINES) {
            List<String> cells = summaries.stream()
                    .map(summary -> Optional.ofNullable(values.apply(summary).get(line.key()))
                            .map(value -> show.apply(line.unit(), value))
                            .orElse(ABSENT))
                    .toList();
            if (!cells.stream().allMatch(ABSENT::equals)) {
                table.row(Stream.concat(Stream.of(line.label()), cells.stream()).toArray());
            }
        }
        return table;
    }

    private static String heading(EvaluationSummary summary) {
        return summary.model().substring(0, Math.min(summary.model().length(), LONGEST_HEADING));
    }
}
