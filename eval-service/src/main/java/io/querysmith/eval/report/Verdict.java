package io.querysmith.eval.report;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.Figures;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.RunBrief;
import io.querysmith.contracts.run.Systems;
import io.querysmith.metrics.interval.Interval;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says in plain words whether training helped. Only an interval that excludes zero counts as a difference. */
final class Verdict {
    private static final String SYNTHETIC =
            "The test is synthetic: its questions were made of the pages, and real ones will be harder.";

    private Verdict() {}

    static String of(
            Map<String, SystemScores> systems,
            Interval trainedOverEnriched,
            Report.@Nullable Hybrid hybrid,
            RunBrief brief,
            boolean synthetic) {
        String promoted = brief.dev().promoted();
        return Stream.of(
                                synthetic ? SYNTHETIC : null,
                                hybrid == null ? null : ofHybrid(systems, hybrid),
                                againstQuestion(systems, hybrid == null ? "Training" : "Training the query writer"),
                                againstEnriched(trainedOverEnriched),
                                hybrid == null ? null : onTop(hybrid.writer()),
                                "The promoted system is '%s', which scores %s here."
                                        .formatted(promoted, mrr(systems, promoted)),
                                brief.dev().reason(),
                                brief.remark())
                        .filter(Objects::nonNull)
                        .collect(joining(" "))
                + ofAgent(Objects.requireNonNull(systems.get(Systems.TRAINED)));
    }

    private static String ofHybrid(Map<String, SystemScores> systems, Report.Hybrid hybrid) {
        String tuning = hybrid.tuning() == null
                ? ""
                : " Tuning took the encoder alone from %s to %s."
                        .formatted(mrr(systems, Systems.DENSE), mrr(systems, Systems.DENSE_TUNED));
        return "Hybrid search scores %s, against %s for the question as typed.%s %s"
                .formatted(
                        mrr(systems, Systems.HYBRID),
                        mrr(systems, Systems.QUESTION),
                        tuning,
                        hybrid.chosen().summary());
    }

    private static @Nullable String onTop(@Nullable Estimate gain) {
        return gain == null
                ? null
                : "On top of hybrid search, its words %s (%s)."
                        .formatted(
                                choose(gain.low(), gain.high(), "help", "do harm", "make no clear difference"),
                                Figures.signed(gain.mean()));
    }

    private static String againstQuestion(Map<String, SystemScores> systems, String training) {
        Estimate gain = Objects.requireNonNull(systems.get(Systems.TRAINED))
                .differenceFromQuestion()
                .mrrAt10();
        String finding = choose(
                gain.low(), gain.high(), "helped", "did not help, and made search worse", "did not help measurably");
        return "%s %s: MRR@10 is %s with the trained model, against %s for the question as typed (%s, 95%% interval %s to %s)."
                .formatted(
                        training,
                        finding,
                        mrr(systems, Systems.TRAINED),
                        mrr(systems, Systems.QUESTION),
                        Figures.signed(gain.mean()),
                        Figures.signed(gain.low()),
                        Figures.signed(gain.high()));
    }

    private static String againstEnriched(Interval gain) {
        return "The model alone is %s index enrichment, which needs no model (%s)."
                .formatted(
                        choose(gain.low(), gain.high(), "ahead of", "behind", "not clearly ahead of or behind"),
                        Figures.signed(gain.mean()));
    }

    private static String ofAgent(SystemScores trained) {
        String form = trained.wellFormed() == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        " Of the trained model's steps, %.1f%% were well-formed.",
                        100 * trained.wellFormed());
        SystemScores.Answers answers = trained.answers();
        return answers == null
                ? form
                : form
                        + " Its answers score %s ANLS*, and its citations %s F1."
                                .formatted(
                                        Figures.plain(answers.anls().mean()),
                                        Figures.plain(answers.pageF1().mean()));
    }

    private static String choose(double low, double high, String ifAbove, String ifBelow, String ifUnclear) {
        if (low > 0) {
            return ifAbove;
        }
        return high < 0 ? ifBelow : ifUnclear;
    }

    private static String mrr(Map<String, SystemScores> systems, String system) {
        return Figures.plain(Objects.requireNonNull(systems.get(system)).mrrAt10());
    }
}
