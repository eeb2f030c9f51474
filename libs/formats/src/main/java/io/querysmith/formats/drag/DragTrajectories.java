package io.querysmith.formats.drag;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Answer;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.formats.drag.DragTrajectory.Iteration;
import io.querysmith.metrics.rank.Ranks;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a model's scored trajectory into DRAG's format, where a page beyond the first k hits is a miss.
 *
 * @param settings see {@link DragTrajectory}
 */
public record DragTrajectories(
        GoldPages goldPages, ZoneId zone, @Nullable String settings) {
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS", Locale.ROOT);

    /** The first sample of a question has the id that DRAG gives its only one. */
    public static String id(String questionId, int sample) {
        return "traj_" + questionId + (sample == 0 ? "" : "#" + sample);
    }

    public DragTrajectory of(Trajectory trajectory, Question labels) {
        QuestionTask task = trajectory.task();
        if (!(task.policy() instanceof Policy.OfModel policy)) {
            throw new IllegalArgumentException("Only a model's trajectory has a form in DRAG's format");
        }
        List<PageRef> gold = labels.evidencePages().stream()
                .limit(goldPages == GoldPages.FIRST ? 1 : Long.MAX_VALUE)
                .toList();
        List<Iteration> iterations = trajectory.steps().stream()
                .map(step -> iteration(step, gold, task.topK()))
                .toList();
        List<Iteration> hits = iterations.stream().filter(Iteration::gtFound).toList();
        Optional<Iteration> best =
                hits.stream().min(Comparator.comparingInt(hit -> Objects.requireNonNull(hit.gtRank())));
        Optional<Answer> answer = trajectory.answer();
        Sampling sampling = policy.sampling();
        return new DragTrajectory(
                id(labels.id(), task.sample()),
                labels.id(),
                labels.question(),
                new DragTrajectory.GroundTruth(labels.answers(), labels.evidence(), labels.category()),
                iterations,
                answer.map(Answer::items).orElse(null),
                answer.map(DragTrajectories::citations).orElse(null),
                answer.isPresent(),
                !hits.isEmpty(),
                hits.isEmpty() ? null : hits.getFirst().step(),
                best.map(Iteration::gtRank).orElse(null),
                best.map(Iteration::rankScore).orElse(null),
                iterations.isEmpty() ? 0 : iterations.getLast().step(),
                (int) trajectory.steps().stream()
                        .filter(step -> step.action() == Step.Action.SEARCH)
                        .count(),
                sampling == null
                        ? null
                        : new DragTrajectory.SamplingConfig(
                                sampling.temperature(),
                                sampling.topP(),
                                sampling.repetitionPenalty(),
                                sampling.maxTokens()),
                policy.model(),
                TIMESTAMP.format(trajectory.startedAt().atZone(zone)),
                trajectory.problem(),
                task.topK(),
                task.sample(),
                settings);
    }

    private static Iteration iteration(Step step, List<PageRef> gold, int topK) {
        List<Hit> hits = step.keepingHits(topK).hits();
        OptionalInt rank = Ranks.ofBest(hits.stream().map(Hit::ref).toList(), gold);
        Optional<Reply> reply = Optional.ofNullable(step.reply());
        Optional<Answer> answer = Optional.ofNullable(step.answer());
        return new Iteration(
                step.turn(),
                step.reasoning(),
                step.action().wireName(),
                step.search() == null ? null : step.search().query(),
                IntStream.range(0, hits.size())
                        .mapToObj(i -> new DragTrajectory.Result(
                                hits.get(i).file(),
                                hits.get(i).pageNumber(),
                                hits.get(i).totalPages(),
                                i + 1))
                        .toList(),
                rank.isPresent(),
                rank.isPresent() ? rank.getAsInt() : null,
                rank.isPresent() ? Ranks.rankScore(rank, topK).orElseThrow() : null,
                answer.map(Answer::items).orElse(null),
                answer.map(DragTrajectories::citations).orElse(null),
                reply.map(turn -> turn.message().text()).orElse(null),
                reply.flatMap(DragTrajectories::turn).orElse(null),
                step.flaw(),
                step.droppedPages().isEmpty() ? null : step.droppedPages());
    }

    private static Optional<DragTrajectory.Turn> turn(Reply reply) {
        return reply.prompt() instanceof Prompt.Chat(List<Message> messages, List<Tool> tools)
                ? Optional.of(new DragTrajectory.Turn(messages, tools, reply.message()))
                : Optional.empty();
    }

    private static List<DragTrajectory.Citation> citations(Answer answer) {
        return answer.citations().stream()
                .map(page -> new DragTrajectory.Citation(page.file(), page.pageNumber()))
                .toList();
    }

    /** Which of a question's evidence pages count as found. */
    public enum GoldPages {
        /** As in DRAG, so that old results stay comparable. */
        FIRST,
        ANY
    }
}
