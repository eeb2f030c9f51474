package io.querysmith.cli.runs;

import io.querysmith.cli.console.Table;
import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.run.Systems;
import java.util.Locale;

/** The closing table and the verdict. */
final class ReportText {

    private ReportText() {}

    static String of(Report report) {
        Table table = new Table("SYSTEM", "MRR@10", "HIT@1", "HIT@3", "MRR@10 GAIN ON QUESTION");
        report.systems()
                .forEach((name, scores) -> table.row(
                        name,
                        interval("%.3f", scores.intervals().mrrAt10()),
                        number("%.3f", scores.hitAt1()),
                        number("%.3f", scores.hitAt3()),
                        name.equals(Systems.QUESTION)
                                ? ""
                                : interval(
                                        "%+.3f", scores.differenceFromQuestion().mrrAt10())));
        int questions = report.systems().values().stream()
                .mapToInt(scores -> scores.n())
                .max()
                .orElse(0);
        return """
                %s

                Means over %s %s questions, with 95%% intervals. Promoted on dev: %s.
                %s""".formatted(
                        table.render() + stages(report),
                        questions,
                        report.split().wireName(),
                        report.promoted(),
                        report.verdict());
    }

    /** A single stage has added all that {@code trained} shows. */
    private static String stages(Report report) {
        if (report.stages().size() < 2) {
            return "";
        }
        Table table = new Table("STAGE", "ROUNDS", "BEST ON DEV", "TRAINED MRR@10", "ADDED");
        report.stages()
                .forEach(stage -> table.row(
                        stage.name(),
                        stage.rounds(),
                        stage.dev() == null ? "" : number("%.3f", stage.dev()),
                        stage.trained() == null ? "not kept" : interval("%.3f", stage.trained()),
                        stage.added() == null ? "" : interval("%+.3f", stage.added())));
        return "\n\n" + table.render();
    }

    private static String interval(String format, Estimate estimate) {
        return "%s [%s, %s]"
                .formatted(
                        number(format, estimate.mean()),
                        number(format, estimate.low()),
                        number(format, estimate.high()));
    }

    private static String number(String format, double value) {
        return String.format(Locale.ROOT, format, value);
    }
}
