package io.querysmith.formats.drag;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.formats.drag.DragTrajectory.Iteration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts a model's scored trajectory into DRAG's format, where a page beyond the first three hits is a miss. */
public final class DragTrajectories {
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS", Locale.ROOT);

    private DragTrajectories() {}

    public static DragTrajectory of(ScoredTrajectory scored, Question labels, ZoneId zone) {
        if (!(scored.task().policy() instanceof Policy.Terms(String model, TermsMode _, Sampling sampling))) {
            throw new IllegalArgumentException("Only a model's trajectory has a form in DRAG's format");
        }
        Trajectory trajectory = scored.trajectory();
        List<Iteration> iterations = IntStream.range(0, trajectory.steps().size())
                .mapToObj(i -> iteration(
                        i + 1, trajectory.steps().get(i), scored.scores().get(i)))
                .toList();
        List<Iteration> hits = iterations.stream().filter(Iteration::gtFound).toList();
        Optional<Iteration> best =
                hits.stream().min(Comparator.comparingInt(hit -> Objects.requireNonNull(hit.gtRank())));
        return new DragTrajectory(
                "traj_" + labels.id(),
                labels.id(),
                labels.question(),
                new DragTrajectory.GroundTruth(labels.answers(), labels.evidence(), labels.category()),
                iterations,
                null,
                null,
                false,
                !hits.isEmpty(),
                hits.isEmpty() ? null : hits.getFirst().step(),
                best.map(Iteration::gtRank).orElse(null),
                best.map(Iteration::rankScore).orElse(null),
                iterations.size(),
                iterations.size(),
                new DragTrajectory.SamplingConfig(sampling.temperature(), sampling.topP(), 1, sampling.maxTokens()),
                model,
                TIMESTAMP.format(trajectory.startedAt().atZone(zone)),
                trajectory.problem());
    }

    private static Iteration iteration(int number, Step step, ScoredTrajectory.StepScore score) {
        List<Hit> hits = step.search().top(ScoredTrajectory.RANK_SCORE_DEPTH).hits();
        List<DragTrajectory.Result> results = IntStream.range(0, hits.size())
                .mapToObj(i -> new DragTrajectory.Result(
                        hits.get(i).file(),
                        hits.get(i).pageNumber(),
                        hits.get(i).totalPages(),
                        i + 1))
                .toList();
        boolean found = score.rankScore() != null;
        Reply reply = step.reply();
        return new Iteration(
                number,
                null,
                "search",
                step.search().query(),
                results,
                found,
                found ? score.rank() : null,
                score.rankScore(),
                null,
                null,
                reply == null ? null : reply.completion());
    }
}
