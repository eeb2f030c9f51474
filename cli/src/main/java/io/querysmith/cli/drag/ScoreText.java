package io.querysmith.cli.drag;

import static java.util.stream.Collectors.joining;

import io.querysmith.cli.console.Table;
import io.querysmith.formats.score.GroupScores;
import io.querysmith.formats.score.Scorecard;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts scorecards into tables. */
final class ScoreText {

    private ScoreText() {}

    /** A table for each file, with a row for each group. */
    static String each(Map<String, Scorecard> cards) {
        return cards.entrySet().stream()
                .map(card -> table(card.getKey(), groups(card.getValue())))
                .collect(joining("\n\n"));
    }

    /** A table for each group, with a row for each file. */
    static String compared(Map<String, Scorecard> cards) {
        Map<String, Map<String, GroupScores>> byGroup = new LinkedHashMap<>();
        cards.forEach((file, card) -> groups(card)
                .forEach((group, scores) -> byGroup.computeIfAbsent(group, _ -> new LinkedHashMap<>())
                        .put(file, scores)));
        return byGroup.entrySet().stream()
                .map(group -> table(group.getKey(), group.getValue()))
                .collect(joining("\n\n"));
    }

    private static Map<String, GroupScores> groups(Scorecard card) {
        Map<String, GroupScores> groups = new LinkedHashMap<>();
        groups.put("overall", card.overall());
        card.byHopType().forEach((name, scores) -> groups.put("hop: " + name, scores));
        card.byCategory().forEach((name, scores) -> groups.put("category: " + name, scores));
        card.byDomain().forEach((name, scores) -> groups.put("domain: " + name, scores));
        return groups;
    }

    private static String table(String title, Map<String, GroupScores> rows) {
        boolean judged = rows.values().stream().anyMatch(scores -> scores.semanticCi() != null);
        Table table = new Table(
                title,
                "N",
                "ACCURACY",
                "ANLS*",
                "DOC F1",
                "PAGE F1",
                "KUIPER",
                "WASTED EFFORT",
                judged ? "SEMANTIC [95%]" : "");
        rows.forEach((name, scores) -> table.row(
                name,
                scores.n(),
                show("%.1f%%", 100 * scores.accuracy()),
                show("%.4f", scores.meanAnls()),
                show("%.4f", scores.docF1()),
                show("%.4f", scores.pageF1()),
                show("%.2f", scores.kuiperStat()),
                show("%.2f", scores.wastedEffortRatio()),
                semantic(scores)));
        return table.render();
    }

    private static String semantic(GroupScores scores) {
        List<Double> bounds = scores.semanticCi();
        return bounds == null
                ? ""
                : String.format(
                        Locale.ROOT, "%.4f [%.4f, %.4f]", scores.meanSemantic(), bounds.getFirst(), bounds.getLast());
    }

    private static String show(String pattern, @Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, pattern, value);
    }
}
