package io.querysmith.formats.drag;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.JsonLines;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.formats.text.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Makes processed records.
 *
 * @param topK the k of the effort score, in place of the one that a trajectory stores
 */
public record Processor(OptionalInt topK) {
    /** DRAG's default, for the trajectories that it wrote, which store none. */
    private static final int DEFAULT_TOP_K = 3;

    private static final String OPEN_THOUGHT = "<think>";
    private static final String CLOSE_THOUGHT = "</think>";

    /** Reads a file of trajectories, of processed records, or of both. */
    public List<ProcessedRecord> read(Path file) {
        List<ProcessedRecord> records = UserFiles.read(file, (input, name) -> {
            List<ProcessedRecord> read = new ArrayList<>();
            JsonLines.forEach(input, name, fields -> read.add(record(fields)));
            return read;
        });
        if (records.isEmpty()) {
            throw new InvalidInputException(file + " has no trajectories. 'collect' writes them.");
        }
        return records;
    }

    private ProcessedRecord record(Fields fields) {
        if (fields.optional("iterations")
                .filter(steps -> steps.json().isArray())
                .isPresent()) {
            DragTrajectory trajectory = TrajectoryReader.trajectory(fields);
            List<ProcessedRecord.Search> searches = searches(trajectory);
            return record(trajectory, searches, effort(searches, trajectory), GoodTurns.of(trajectory, best(searches)));
        }
        Value listed = fields.optional("searches")
                .orElseThrow(() -> fields.location()
                        .problem("this is neither a trajectory nor a processed record: it has no list of 'iterations'"
                                + " or 'searches'. Give the output of 'collect', or of 'process --format processed'."));
        DragTrajectory trajectory = TrajectoryReader.trajectory(fields, listed);
        List<ProcessedRecord.Search> searches = searches(trajectory);
        return record(
                trajectory,
                searches,
                fields.optional("cumulative_effort_score")
                        .filter(_ -> topK.isEmpty())
                        .map(Value::number)
                        .orElseGet(() -> effort(searches, trajectory)),
                fields.optional("turns").map(turns -> List.of(turns.as(ProcessedRecord.GoodTurn[].class))));
    }

    private static ProcessedRecord record(
            DragTrajectory trajectory,
            List<ProcessedRecord.Search> searches,
            double effort,
            Optional<List<ProcessedRecord.GoodTurn>> turns) {
        Optional<ProcessedRecord.Search> best = best(searches);
        Optional<ProcessedRecord.Search> first =
                searches.stream().filter(ProcessedRecord.Search::gtFound).findFirst();
        return new ProcessedRecord(
                trajectory.id(),
                trajectory.question(),
                trajectory.groundTruth(),
                searches,
                best.orElse(null),
                best.map(ProcessedRecord.Search::score).orElse(0.0),
                first.orElse(null),
                first.map(ProcessedRecord.Search::step).orElse(null),
                searches.size(),
                first.isPresent(),
                effort,
                trajectory.finalAnswer(),
                null,
                pairs(searches),
                trajectory.model(),
                trajectory.samplingConfig(),
                turns.orElse(null));
    }

    private static List<ProcessedRecord.Search> searches(DragTrajectory trajectory) {
        return trajectory.iterations().stream()
                .filter(step -> step.ranSearch() && !"".equals(step.query()))
                .map(step -> new ProcessedRecord.Search(
                        step.step(),
                        requireNonNull(step.query()),
                        step.reasoning() == null
                                ? thought(requireNonNullElse(step.rawResponse(), ""))
                                : step.reasoning(),
                        step.results(),
                        step.gtFound(),
                        step.gtRank(),
                        step.rankScore()))
                .toList();
    }

    /** Some models leave out the opening tag, which their template has already written. */
    private static @Nullable String thought(String response) {
        int open = response.indexOf(OPEN_THOUGHT);
        int close = response.indexOf(CLOSE_THOUGHT, Math.max(open, 0));
        if (open >= 0 && close >= 0) {
            return response.substring(open + OPEN_THOUGHT.length(), close).strip();
        }
        String before = response.substring(0, Math.max(response.indexOf(CLOSE_THOUGHT), 0))
                .strip();
        return before.isEmpty() ? null : before;
    }

    private static Optional<ProcessedRecord.Search> best(List<ProcessedRecord.Search> searches) {
        return searches.stream()
                .filter(ProcessedRecord.Search::gtFound)
                .reduce((best, next) -> next.score() > best.score() ? next : best);
    }

    private double effort(List<ProcessedRecord.Search> searches, DragTrajectory trajectory) {
        double k = topK.orElse(requireNonNullElse(trajectory.topK(), DEFAULT_TOP_K));
        for (int before = 0; before < searches.size(); before++) {
            Integer rank = searches.get(before).gtRank();
            if (rank != null) {
                return Math.clamp(1 - (k * before + rank - 1) / (searches.size() * k), 0, 1);
            }
        }
        return 0;
    }

    private static List<ProcessedRecord.Pair> pairs(List<ProcessedRecord.Search> searches) {
        List<ProcessedRecord.Pair> pairs = new ArrayList<>();
        for (int i = 0; i < searches.size(); i++) {
            ProcessedRecord.Search earlier = searches.get(i);
            for (ProcessedRecord.Search later : searches.subList(i + 1, searches.size())) {
                if (earlier.score() > later.score()) {
                    pairs.add(new ProcessedRecord.Pair(earlier, later));
                } else if (later.score() > earlier.score()) {
                    pairs.add(new ProcessedRecord.Pair(later, earlier));
                }
            }
        }
        return pairs;
    }
}
