package io.querysmith.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.json.Json;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.testdata.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code process} and {@code format}, held to the files that DRAG's own scripts wrote. */
class ConvertCommandsTest {
    @TempDir
    Path folder;

    private Cli cli;
    private Path out;

    @BeforeEach
    void createCli() throws IOException {
        cli = new Cli(folder);
        out = folder.resolve("out");
    }

    @ParameterizedTest
    @CsvSource({"'', default, --seed=42", "'', include-failed, --include-failed", "top-k-5/, default, --top-k=5"})
    void theProcessorsRowsAndStatsAreDrags(String set, String run, String flag) {
        Path input = golden(set + "trajectories.jsonl");
        JsonNode stats =
                Golden.read(golden(set + "processor/" + run + "/stats.json")).getFirst();
        if (!set.isEmpty()) {
            // None of these five questions has just the four pairs that a split by row holds out.
            ((ObjectNode) stats).remove("all --train-ratio 0.8");
        }

        for (var expected : stats.properties()) {
            Path target = out.resolve(expected.getKey().replace(' ', '_'));
            Object[] arguments = Stream.concat(
                            Stream.of(
                                    "process",
                                    "-i",
                                    input,
                                    "-o",
                                    target,
                                    "-s",
                                    folder.resolve("stats.json"),
                                    flag,
                                    "-f"),
                            Arrays.stream(expected.getKey().split(" ")))
                    .toArray();
            assertThat(cli.run(arguments).status()).isZero();
            Golden.assertSame(
                    withoutPaths(Golden.read(folder.resolve("stats.json")).getFirst()), expected.getValue());
        }
        for (String format : List.of("sft_best", "sft_trajectory", "dpo")) {
            Path expected = golden(set + "processor/" + run + "/" + format + ".jsonl");
            assertSameRows(expected, out.resolve("all/" + format + ".jsonl"));
            assertSameRows(expected, out.resolve(format.replace('_', '-')));
        }
    }

    @ParameterizedTest
    @CsvSource({"'', 3", "top-k-5/, 5"})
    void theProcessedRecordsAreDrags(String set, int k) {
        cli.run("process", "-i", golden(set + "trajectories.jsonl"), "-o", out, "-f", "processed", "--top-k", k);

        assertThat(Golden.read(out)).zipSatisfy(Golden.read(golden(set + "processed.jsonl")), Golden::assertSame);
    }

    @ParameterizedTest
    @CsvSource({
        "processed.jsonl, reasoning, --include-reasoning",
        "trajectories.jsonl, reasoning, --seed=7",
        "processed.jsonl, no-reasoning, --no-reasoning"
    })
    void theFormattersRowsAndStatsAreDrags(String input, String run, String flag) {
        Cli.Outcome outcome = cli.run("format", "-i", golden(input), "-o", out, flag);

        assertThat(outcome.err()).containsOnlyOnce("give no 'messages' rows");
        Golden.assertSame(
                withoutPaths(Golden.read(out.resolve("stats.json")).getFirst()),
                Golden.read(golden("formatter/" + run + "/stats.json")).getFirst());
        for (String format : List.of("sft_query", "sft_trajectory", "sft_context", "dpo", "reward")) {
            assertSameRows(
                    golden("formatter/" + run + "/" + format + ".jsonl"),
                    out.resolve(format + "_train.jsonl"),
                    out.resolve(format + "_val.jsonl"));
        }
    }

    @Test
    void noQuestionIsOnBothSidesInAnyFormatEvenWithSeveralSamples() throws IOException {
        List<String> lines = Files.readAllLines(golden("trajectories.jsonl"));
        Path twice = Files.write(
                folder.resolve("twice.jsonl"),
                lines.stream()
                        .flatMap(line -> Stream.of(line, line.replace("\"traj_", "\"again_")))
                        .toList());

        cli.run("format", "-i", twice, "-o", out, "--formats", "dpo", "reward", "--train-ratio", 0.7);
        cli.run("format", "-i", twice, "-o", out, "--formats", "sft_query", "--train-ratio", 0.7);

        assertThat(questions("val")).isNotEmpty().doesNotContainAnyElementsOf(questions("train"));
    }

    @Test
    void aLeastRankScoreLeavesOutWeakerHits() {
        cli.run("process", "-i", golden("trajectories.jsonl"), "-o", out, "-f", "all", "--min-rank-score", 0.5);

        assertThat(Golden.read(out.resolve("sft_best.jsonl")))
                .hasSize(19)
                .allMatch(row -> row.get("rank_score").asDouble() > 0.5);
        assertThat(Golden.read(out.resolve("sft_trajectory.jsonl"))).hasSize(19);
        assertThat(Golden.read(out.resolve("dpo.jsonl")))
                .isNotEmpty()
                .allMatch(row -> row.get("chosen_score").asDouble() > 0.5);
    }

    @Test
    void theEffortScoreUsesTheKThatTheTrajectoryStores() throws IOException {
        cli.run("process", "-i", agentTrajectory("Ada"), "-o", out, "-f", "sft-trajectory");

        assertThat(Golden.read(out).getFirst().get("cumulative_effort_score").asDouble())
                .isCloseTo(1 - 11.0 / 20, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"Ada, 1 3 5", "Grace, 1 3"})
    void messagesAreTheWellFormedTurnsUpToTheBestSearchAndARightAnswer(String answer, String steps) throws IOException {
        Path processed = folder.resolve("processed.jsonl");
        cli.run("process", "-i", agentTrajectory(answer), "-o", processed, "-f", "processed");

        Cli.Outcome outcome = cli.run(
                "format", "-i", processed, "-o", out, "--formats", "messages", "--train-ratio", 1, "--no-reasoning");

        List<JsonNode> rows = Golden.read(out.resolve("messages_train.jsonl"));
        assertThat(outcome.err()).isEmpty();
        assertThat(rows.stream().map(row -> row.get("step").asText()).sorted().collect(joining(" ")))
                .isEqualTo(steps);
        assertThat(rows)
                .allSatisfy(row -> assertThat(row.get("messages").findValuesAsText("text"))
                        .containsExactly("context " + row.get("step"), "reply"));
    }

    @Test
    void anUnknownActionIsRefusedRatherThanSkipped() throws IOException {
        Path input = agentTrajectory("Ada");
        Files.writeString(input, Files.readString(input).replace("\"search\"", "\"serach\""));

        assertThat(cli.run("process", "-i", input, "-o", out).err()).contains("line 1: 'action' is \"serach\"");
    }

    @Test
    void aTornLastLineIsNamed() throws IOException {
        Path input = agentTrajectory("Ada");
        Files.writeString(input, "{\"id\": \"traj_2\", \"quest", StandardOpenOption.APPEND);

        Cli.Outcome outcome = cli.run("process", "-i", input, "-o", out);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("agent.jsonl, line 2", "cut off");
    }

    @ParameterizedTest
    @CsvSource({
        "--train-ratio=1.5, --train-ratio is",
        "--top-k=0, --top-k is",
        "--min-rank-score=2, --min-rank-score is",
        "--format=csv, not a format"
    })
    void aBadOptionIsNamed(String option, String message) throws IOException {
        Cli.Outcome outcome = cli.run("process", "-i", agentTrajectory("Ada"), "-o", out, option);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    @Test
    void theInputIsNeverOverwrittenAndTrainingRowsAreNoInput() throws IOException {
        Path input = agentTrajectory("Ada");
        cli.run("process", "-i", input, "-o", out);

        assertThat(cli.run("process", "-i", input, "-o", input).err()).contains("would be overwritten");
        assertThat(cli.run("format", "-i", out, "-o", folder).err()).contains("process --format processed");
    }

    /** A miss, a flawed search, a hit at rank 2, a needless search and an answer. */
    private Path agentTrajectory(String answer) throws IOException {
        List<String> calls = List.of(
                "\"action\": \"search\", \"query\": \"a\"",
                "\"action\": \"search\", \"query\": \"b\", \"flaw\": \"no closing tag\"",
                "\"action\": \"search\", \"query\": \"c\", \"gt_rank\": 2, \"rank_score\": 0.8",
                "\"action\": \"search\", \"query\": \"d\"",
                "\"action\": \"answer\", \"answer\": [\"" + answer + "\"]");
        String iterations = IntStream.range(0, calls.size())
                .mapToObj(i -> "{" + calls.get(i) + ", \"turn\": "
                        + Json.write(new DragTrajectory.Turn(
                                List.of(Message.of(Message.Role.USER, "context " + (i + 1))),
                                List.of(),
                                Message.assistant("<think>hm</think>\nreply", "hm", List.of())))
                        + "}")
                .collect(joining(", "));
        return Files.writeString(folder.resolve("agent.jsonl"), """
                {"id": "traj_1", "question": "Who?", "ground_truth": {"answers": ["Ada"]}, "top_k": 5, "iterations": [%s]}
                """.formatted(iterations));
    }

    private List<String> questions(String side) {
        return Stream.of("dpo", "reward", "sft_query")
                .flatMap(format -> Golden.read(out.resolve(format + "_" + side + ".jsonl")).stream())
                .map(row -> row.get("trajectory_id").asText().replaceFirst("^[a-z]+_", ""))
                .toList();
    }

    private static void assertSameRows(Path expected, Path... files) {
        List<JsonNode> rows =
                Arrays.stream(files).flatMap(file -> Golden.read(file).stream()).toList();
        for (JsonNode row : rows) {
            if (row.has("prompt")) {
                ((ObjectNode) row)
                        .put("prompt", row.get("prompt").asText().replaceFirst("\n\n[^\n]+\\z", "\n\n<INSTRUCTION>"));
            }
        }
        assertThat(rows)
                .usingElementComparator((one, other) -> Golden.same(one, other) ? 0 : 1)
                .containsExactlyInAnyOrderElementsOf(Golden.read(expected));
    }

    private static JsonNode withoutPaths(JsonNode stats) {
        if (stats instanceof ObjectNode object) {
            object.remove(List.of("path", "train_path", "val_path", "output_dir"))
                    .forEach(ConvertCommandsTest::withoutPaths);
        }
        return stats;
    }

    private static Path golden(String file) {
        return Golden.path("trajectories/" + file);
    }
}
