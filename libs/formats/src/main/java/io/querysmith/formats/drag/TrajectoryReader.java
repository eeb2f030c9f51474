package io.querysmith.formats.drag;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.Step;
import io.querysmith.formats.EvidenceReader;
import io.querysmith.formats.QuestionReader;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.JsonLines;
import io.querysmith.formats.text.Value;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads DRAG's trajectories. It needs only what the rest cannot be worked out from, and ignores unknown fields. */
public final class TrajectoryReader {

    private TrajectoryReader() {}

    /** The caller closes the stream. */
    public static List<DragTrajectory> read(InputStream input, String name) {
        List<DragTrajectory> trajectories = new ArrayList<>();
        JsonLines.forEach(input, name, fields -> trajectories.add(trajectory(fields)));
        return trajectories;
    }

    public static DragTrajectory trajectory(Fields fields) {
        return trajectory(fields, fields.required("iterations"));
    }

    /** A processed record is read as the trajectory of its searches alone. */
    static DragTrajectory trajectory(Fields fields, Value listedSteps) {
        String id = fields.optional("id")
                .map(Value::nonBlank)
                .orElseGet(() -> "traj_" + fields.required("question_id").nonBlank());
        List<Value> steps = listedSteps.items();
        List<DragTrajectory.Iteration> iterations = IntStream.range(0, steps.size())
                .mapToObj(i -> iteration(steps.get(i).object(), i + 1))
                .toList();
        List<DragTrajectory.Iteration> hits =
                iterations.stream().filter(DragTrajectory.Iteration::gtFound).toList();
        Optional<DragTrajectory.Iteration> best =
                hits.stream().min(Comparator.comparingInt(hit -> requireNonNull(hit.gtRank())));
        List<String> answer =
                fields.optional("final_answer").map(AnswerReader::answer).orElse(null);
        return new DragTrajectory(
                id,
                fields.optional("question_id").map(Value::nonBlank).orElse(id.replaceFirst("^traj_", "")),
                question(fields.required("question")),
                groundTruth(fields),
                iterations,
                answer,
                fields.optional("final_citations").map(AnswerReader::citations).orElse(null),
                fields.optional("success").map(Value::flag).orElse(answer != null),
                !hits.isEmpty(),
                hits.isEmpty() ? null : hits.getFirst().step(),
                best.map(DragTrajectory.Iteration::gtRank).orElse(null),
                best.map(DragTrajectory.Iteration::rankScore).orElse(null),
                fields.optional("total_iterations").map(Value::count).orElse(iterations.size()),
                (int) iterations.stream()
                        .filter(step -> step.action().equals("search"))
                        .count(),
                sampling(fields),
                fields.optional("model").map(Value::text).orElse(""),
                fields.optional("timestamp").map(Value::text).orElse(""),
                fields.optional("error").map(Value::text).orElse(null),
                fields.optional("top_k").map(Value::pageNumber).orElse(null),
                fields.optional("sample").map(Value::count).orElse(null),
                fields.optional("settings").map(Value::text).orElse(null));
    }

    private static DragTrajectory.GroundTruth groundTruth(Fields record) {
        Optional<Fields> labels = record.optional("ground_truth").map(Value::object);
        return new DragTrajectory.GroundTruth(
                labels.flatMap(gold -> gold.optional("answers", "answer_variants"))
                        .map(QuestionReader::answersAsWritten)
                        .orElse(null),
                labels.flatMap(gold -> gold.optional("answer_locations", "evidence"))
                        .map(EvidenceReader::ofPages)
                        .orElse(null),
                labels.flatMap(gold -> gold.optional("category", "document_category"))
                        .map(Value::text)
                        .orElse(null));
    }

    private static DragTrajectory.@Nullable SamplingConfig sampling(Fields record) {
        return record.optional("sampling_config")
                .map(Value::object)
                .map(config -> new DragTrajectory.SamplingConfig(
                        config.optional("temperature").map(Value::number).orElse(1.0),
                        config.optional("top_p").map(Value::number).orElse(1.0),
                        config.optional("repetition_penalty").map(Value::number).orElse(1.0),
                        config.optional("max_tokens").map(Value::count).orElse(0)))
                .orElse(null);
    }

    private static DragTrajectory.Iteration iteration(Fields step, int position) {
        boolean found = step.optional("gt_found")
                .map(Value::flag)
                .orElse(step.optional("gt_rank").isPresent());
        Optional<Value> query =
                step.optional("query").filter(value -> value.json().isValueNode());
        List<Value> results = step.optional("results").map(Value::items).orElse(List.of());
        return new DragTrajectory.Iteration(
                step.optional("step").map(Value::pageNumber).orElse(position),
                step.optional("reasoning").map(Value::text).orElse(null),
                step.optional("action").map(TrajectoryReader::action).orElse(query.isPresent() ? "search" : "unknown"),
                query.map(Value::text).orElse(null),
                IntStream.range(0, results.size())
                        .mapToObj(i -> result(results.get(i).object(), i + 1))
                        .toList(),
                found,
                found ? step.required("gt_rank").pageNumber() : null,
                found ? rankScore(step.required("rank_score")) : null,
                step.optional("answer").map(AnswerReader::answer).orElse(null),
                step.optional("citations").map(AnswerReader::citations).orElse(null),
                step.optional("raw_response").map(Value::text).orElse(null),
                step.optional("turn")
                        .map(turn -> turn.as(DragTrajectory.Turn.class))
                        .orElse(null),
                step.optional("flaw").map(Value::text).orElse(null),
                step.optional("dropped_pages")
                        .map(pages -> List.of(pages.as(PageRef[].class)))
                        .orElse(null));
    }

    /** It is kept as written, since that is what the model was asked. */
    private static String question(Value question) {
        if (question.trimmed().isEmpty()) {
            throw question.mustBe("the question's text");
        }
        return question.text();
    }

    private static String action(Value action) {
        return Arrays.stream(Step.Action.values())
                .map(Step.Action::wireName)
                .filter(action.trimmed()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> action.mustBe("search, answer, text_response or unknown"));
    }

    private static double rankScore(Value value) {
        double score = value.number();
        if (score < 0 || score > 1) {
            throw value.mustBe("from 0 to 1");
        }
        return score;
    }

    private static DragTrajectory.Result result(Fields hit, int rank) {
        int page = hit.required("page_number", "page").pageNumber();
        return new DragTrajectory.Result(
                hit.required("file", "document").nonBlank(),
                page,
                hit.optional("total_pages").map(Value::count).orElse(page),
                rank);
    }
}
