package io.querysmith.formats.evaluation;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.JsonValues;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.formats.text.Value;
import io.querysmith.metrics.answer.Overlap;
import io.querysmith.metrics.interval.Interval;
import io.querysmith.metrics.summary.DragSummary;
import io.querysmith.metrics.summary.Outcome;
import io.querysmith.metrics.summary.Retrieval;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** A result file or a summary file, by DRAG or by Querysmith. */
public final class EvaluationFile {
    private final EvaluationSummary summary;
    private final List<ScoredQuestion> rows;

    /** How one result file differs from another, over the questions that both have. */
    public record Difference(int questions, Map<String, Interval> measures) {}

    private EvaluationFile(EvaluationSummary summary, List<ScoredQuestion> rows) {
        this.summary = summary;
        this.rows = rows;
    }

    /** A file that does not name its model is called by its own name. */
    public static EvaluationFile read(Path file) {
        List<Fields> objects = UserFiles.read(file, JsonValues::objects);
        String name = String.valueOf(file.getFileName());
        if (objects.isEmpty()) {
            throw new InvalidInputException(file + " is empty. Give a result or summary file of 'evaluate'.");
        }
        if (objects.size() == 1 && objects.getFirst().optional("success_rate").isPresent()) {
            return new EvaluationFile(summary(objects.getFirst(), name), List.of());
        }
        List<ScoredQuestion> rows = objects.stream().map(EvaluationFile::row).toList();
        return new EvaluationFile(EvaluationSummary.ofScores(name, rows), rows);
    }

    public EvaluationSummary summary() {
        return summary;
    }

    public boolean hasRows() {
        return !rows.isEmpty();
    }

    /** This file's values less the baseline's, question by question. */
    public Difference minus(EvaluationFile baseline) {
        Map<String, Interval> measures = new LinkedHashMap<>();
        int questions = 0;
        for (Measure measure : Measure.values()) {
            Map<String, Double> theirs = measure.byQuestion(baseline.rows);
            double[] differences = measure.byQuestion(rows).entrySet().stream()
                    .filter(ours -> theirs.containsKey(ours.getKey()))
                    .mapToDouble(ours -> ours.getValue() - requireNonNull(theirs.get(ours.getKey())))
                    .toArray();
            if (differences.length > 0) {
                measures.put(measure.wireName(), EvaluationSummary.BOOTSTRAP.ofMean(differences));
                questions = differences.length;
            }
        }
        return new Difference(questions, measures);
    }

    private static EvaluationSummary summary(Fields fields, String name) {
        Map<String, Number> drag = new LinkedHashMap<>();
        for (String key : DragSummary.of(List.of()).keySet()) {
            fields.optional(key).ifPresent(value -> drag.put(key, value.number()));
        }
        Map<String, Interval> allQuestions = new LinkedHashMap<>();
        for (Measure measure : Measure.values()) {
            fields.optional("all_questions")
                    .flatMap(all -> all.object().optional(measure.wireName()))
                    .ifPresent(value -> allQuestions.put(measure.wireName(), value.as(Interval.class)));
        }
        return new EvaluationSummary(
                fields.optional("model").map(Value::text).orElse(name),
                drag,
                fields.optional("errors").map(Value::count).orElse(0),
                allQuestions);
    }

    private static ScoredQuestion row(Fields row) {
        if (row.optional("anls_score").isEmpty()) {
            throw row.location()
                    .problem("this is neither a result nor a summary of 'evaluate': it has no 'anls_score' or"
                            + " 'success_rate'. For bare answers, use 'score --compare'.");
        }
        Retrieval retrieval =
                new Retrieval(rank(row, "iterations_to_success"), rank(row, "first_hit_rank"), rank(row, "best_rank"));
        return new ScoredQuestion(
                row.required("id").nonBlank(),
                new Outcome(
                        row.required("iterations").count(),
                        retrieval,
                        row.required("anls_score").number(),
                        overlap(row, "page"),
                        overlap(row, "doc")),
                row.optional("error").isPresent(),
                row.optional("search_history").map(_ -> rank(row, "any_evidence_rank")));
    }

    private static OptionalInt rank(Fields row, String name) {
        return row.optional(name).stream().mapToInt(Value::pageNumber).findFirst();
    }

    private static Overlap overlap(Fields row, String level) {
        return new Overlap(
                row.required(level + "_precision").number(),
                row.required(level + "_recall").number(),
                row.required(level + "_f1").number());
    }
}
