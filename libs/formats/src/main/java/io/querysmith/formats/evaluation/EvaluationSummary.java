package io.querysmith.formats.evaluation;

import com.fasterxml.jackson.annotation.JsonValue;
import io.querysmith.contracts.api.Run;
import io.querysmith.metrics.interval.Bootstrap;
import io.querysmith.metrics.interval.Interval;
import io.querysmith.metrics.summary.DragSummary;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * DRAG's summary file, with two more keys.
 *
 * @param drag DRAG's values under its keys, which are written at the top level
 * @param errors how many rows have an error; they count in every mean
 * @param allQuestions means in which a miss counts as 0, each with its 95% interval
 */
public record EvaluationSummary(
        String model, Map<String, Number> drag, long errors, Map<String, Interval> allQuestions) {
    static final Bootstrap BOOTSTRAP = new Bootstrap(Run.DEFAULT_SEED);

    public static EvaluationSummary of(String model, List<EvaluationRow> rows) {
        return ofScores(model, rows.stream().map(EvaluationRow::scores).toList());
    }

    /** Where DRAG puts the summary of a result file. */
    public static Path fileBeside(Path results) {
        return results.resolveSibling(
                String.valueOf(results.getFileName()).replaceFirst("\\.jsonl$", "") + "_summary.json");
    }

    static EvaluationSummary ofScores(String model, List<ScoredQuestion> rows) {
        Map<String, Interval> allQuestions = new LinkedHashMap<>();
        for (Measure measure : Measure.values()) {
            double[] values = measure.byQuestion(rows).values().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            if (values.length > 0) {
                allQuestions.put(measure.wireName(), BOOTSTRAP.ofMean(values));
            }
        }
        return new EvaluationSummary(
                model,
                DragSummary.of(rows.stream().map(ScoredQuestion::outcome).toList()),
                rows.stream().filter(ScoredQuestion::failed).count(),
                allQuestions);
    }

    @JsonValue
    Map<String, Object> asJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("model", model);
        json.putAll(drag);
        json.put("errors", errors);
        json.put("all_questions", allQuestions);
        return json;
    }
}
