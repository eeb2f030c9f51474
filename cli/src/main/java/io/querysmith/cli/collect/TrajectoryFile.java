package io.querysmith.cli.collect;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.formats.text.Location;
import io.querysmith.formats.text.TextLines;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The output of collect: a line for each trajectory, flushed as it comes, so that any interruption can be resumed. */
final class TrajectoryFile {
    private final Path path;
    private final List<Line> earlier;
    private boolean started;

    private TrajectoryFile(Path path, List<Line> earlier) {
        this.path = path;
        this.earlier = earlier;
    }

    static TrajectoryFile replacing(Path path) {
        return new TrajectoryFile(path, List.of());
    }

    /** Keeps what the file has, but for a torn last line, and for errors among the {@code wanted}, which are tried again. */
    static TrajectoryFile resuming(Path path, Set<CollectSpec.Try> wanted, Consumer<String> warn) throws IOException {
        if (!Files.exists(path)) {
            return replacing(path);
        }
        Map<CollectSpec.Try, Line> lines = new LinkedHashMap<>();
        TextLines.forEach(new ByteArrayInputStream(withoutTornEnd(path, warn)), path.toString(), (location, text) -> {
            if (!text.isBlank()) {
                Line line = Line.read(location, text);
                if (line.head().error() == null || !wanted.contains(line.attempt())) {
                    lines.putIfAbsent(line.attempt(), line);
                }
            }
        });
        return new TrajectoryFile(path, List.copyOf(lines.values()));
    }

    Set<CollectSpec.Try> done() {
        return earlier.stream().map(Line::attempt).collect(toSet());
    }

    /** A line that DRAG wrote has no digest of its settings, so its model is all that can be compared. */
    void requireMadeWith(String settings, String model, List<Question> questions) {
        Map<String, String> texts =
                questions.stream().collect(toMap(Question::id, question -> Question.fingerprint(question.question())));
        for (Line line : earlier) {
            Head head = line.head();
            String text = texts.get(line.attempt().questionId());
            if (text != null && head.question() != null && !text.equals(Question.fingerprint(head.question()))) {
                throw line.location()
                        .problem(
                                "this id belongs to another question in the data set. Resume with the same data, or write to another file.");
            }
            if (head.settings() == null
                    ? head.model() != null && !head.model().equals(model)
                    : !head.settings().equals(settings)) {
                throw line.location()
                        .problem(
                                "this trajectory was collected with another model, other pages or other settings. Resume with the same ones, or write to another file.");
            }
        }
    }

    void append(DragTrajectory trajectory) throws IOException {
        start();
        Files.writeString(path, Json.write(trajectory) + "\n", StandardOpenOption.APPEND);
    }

    /** The old file is replaced in one step, and only when there is something to show for it. */
    void start() throws IOException {
        if (!started) {
            Path draft = path.resolveSibling(path.getFileName() + ".part");
            Files.writeString(
                    draft, earlier.stream().map(line -> line.text() + "\n").collect(joining()));
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
            started = true;
        }
    }

    /** This works on bytes, since a line may be torn in the middle of a character. */
    private static byte[] withoutTornEnd(Path path, Consumer<String> warn) throws IOException {
        byte[] bytes = Files.readAllBytes(path);
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] != '\n') {
            end--;
        }
        if (end == bytes.length || bytes[end] != '{') {
            return bytes;
        }
        try {
            Json.mapper().readTree(bytes, end, bytes.length - end);
            return bytes;
        } catch (JsonProcessingException _) {
            warn.accept(path + " ends in half a line. Its question is collected again.");
            return Arrays.copyOf(bytes, end);
        }
    }

    private record Line(Location location, String text, Head head) {
        static Line read(Location location, String text) {
            try {
                Head head = Json.read(text, Head.class);
                if (head != null && (head.questionId() != null || head.id() != null)) {
                    return new Line(location, text, head);
                }
                throw location.problem(
                        "this is no trajectory, as it has no 'question_id'. Remove the line, or write to another file.");
            } catch (IllegalArgumentException _) {
                throw location.problem("this line is broken. Remove it, and its question is collected again.");
            }
        }

        CollectSpec.Try attempt() {
            String question = Objects.requireNonNullElseGet(
                    head.questionId(), () -> String.valueOf(head.id()).replaceFirst("^traj_", ""));
            return new CollectSpec.Try(question, Objects.requireNonNullElse(head.sample(), 0));
        }
    }

    private record Head(
            @Nullable String id,
            @Nullable String questionId,
            @Nullable String question,
            @Nullable Integer sample,
            @Nullable String model,
            @Nullable String settings,
            @Nullable String error) {}
}
