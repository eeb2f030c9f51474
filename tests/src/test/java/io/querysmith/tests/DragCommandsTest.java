package io.querysmith.tests;

import static io.querysmith.tests.ScriptedModel.call;
import static io.querysmith.tests.ScriptedModel.calls;
import static io.querysmith.tests.ScriptedModel.says;
import static io.querysmith.tests.ScriptedModel.search;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.formats.DataFolder;
import io.querysmith.formats.pdf.Pdf;
import io.querysmith.testdata.SharedData;
import io.querysmith.tests.ScriptedModel.Reply;
import io.querysmith.tests.ScriptedModel.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** DRAG's commands through the real command line and services, against a model server that is scripted. */
@ExtendWith(SharedPlatform.class)
class DragCommandsTest {
    private static final List<String> HELPDESK = List.of("--dataset", "samples/helpdesk", "--search", "ranked");
    private static final ToolCall ANY_ANSWER = call("provide_answer", "{\"answer\": [\"x\"], \"citations\": []}");

    private final CommandLine querysmith;

    @TempDir
    Path folder;

    DragCommandsTest(CommandLine querysmith) {
        this.querysmith = querysmith;
    }

    @Test
    void theAgentReadsPageImagesAndEachMisbehaviourCostsAtMostItsQuestion() throws Exception {
        Path data = SharedData.path("data/mmlongbench");
        List<Question> questions = DataFolder.read(data, 1).questions().questions().stream()
                .filter(question -> question.split() == Split.TRAIN)
                .toList();
        Path output = folder.resolve("trajectories.jsonl");
        List<Misbehaviour> ways = List.of(Misbehaviour.values());
        List<String> texts = questions.stream().map(Question::question).toList();

        try (var model = new ScriptedModel(_ -> says(""))) {
            model.rewrite(request -> {
                int index = texts.indexOf(request.question());
                return ways.get(index).reply(request, questions.get(index), model);
            });
            querysmith
                    .run(
                            "collect",
                            "-o",
                            output,
                            "--dataset",
                            data,
                            "--ocr-file",
                            data.resolve("pages.jsonl"),
                            "--pdf-dir",
                            data.resolve("pdfs"),
                            "--limit",
                            ways.size(),
                            "--base-url",
                            model.url(),
                            "--api-key",
                            "key",
                            "--timeout",
                            15,
                            "--sampling-config",
                            "diverse")
                    .succeeded();

            assertThat(model.requests).allSatisfy(request -> {
                assertThat(request.authorization()).isEqualTo("Bearer key");
                assertThat(request.body().get("repetition_penalty").asDouble()).isEqualTo(1.1);
            });
            assertEachImageIsThePageThatItsLabelNames(model.requests, data.resolve("pdfs"));
        }

        Map<String, JsonNode> byQuestion = lines(output).stream()
                .collect(toMap(line -> line.get("question_id").asText(), line -> line));
        for (Misbehaviour way : ways) {
            way.check(byQuestion.get(questions.get(way.ordinal()).id()));
        }
        querysmith
                .run("format", "-i", output, "-o", folder, "--formats", "messages", "sft_query")
                .succeeded();
        assertThat(folder.resolve("messages_train.jsonl")).content(UTF_8).contains("search_documents", "page_image");
    }

    @Test
    void anInterruptedCollectionResumesToEachQuestionOnce() throws Exception {
        Path output = folder.resolve("trajectories.jsonl");
        AtomicInteger asked = new AtomicInteger();
        try (var model = new ScriptedModel(_ -> says(""))) {
            model.rewrite(_ -> switch (asked.incrementAndGet()) {
                case 2 -> new Reply(400, "{\"error\": {\"message\": \"refused\"}}");
                case 1, 3, 4 -> calls(ANY_ANSWER);
                default -> model.silence();
            });
            Object[] collect = command("collect", model, "-o", output, "--limit", 10, "--resume");
            CommandLine.Running first = querysmith.start(collect);
            await().atMost(Duration.ofMinutes(2))
                    .until(() ->
                            Files.exists(output) && Files.readAllLines(output).size() == 4);
            first.process().destroyForcibly();
            assertThat(first.finish().status()).isNotZero();
            assertThat(lines(output))
                    .filteredOn(line -> !line.get("error").isNull())
                    .hasSize(1);
            Files.writeString(output, "{\"id\": \"traj_q010\", \"question_id\": \"q0", StandardOpenOption.APPEND);

            model.rewrite(_ -> calls(ANY_ANSWER));
            assertThat(querysmith.run(collect).succeeded().out()).contains("7 trajectories collected and 3 kept");
            assertThat(querysmith.run("runs", "list").out())
                    .contains("cancelled")
                    .doesNotContain("running");
            assertThat(querysmith
                            .run(command("collect", model, "-o", output, "--resume", "--top-k", 5))
                            .err())
                    .contains("other settings");
        }
        assertThat(lines(output))
                .hasSize(10)
                .allMatch(line -> line.get("error").isNull())
                .extracting(line -> line.get("question_id").asText())
                .doesNotHaveDuplicates();
    }

    @Test
    void evaluationsCanBeComparedAndAQuestionAsked() throws Exception {
        Path poor = folder.resolve("poor.jsonl");
        Path good = folder.resolve("good.jsonl");
        try (var model =
                new ScriptedModel(request -> request.turn() == 0 ? calls(search("badge")) : calls(ANY_ANSWER))) {
            querysmith.run(command("evaluate", model, "-o", poor, "--limit", 6)).succeeded();
            assertThat(model.requests).noneMatch(request -> request.body().has("temperature"));
            assertThat(querysmith
                            .run(command("evaluate", model, "-q", "Which card?", "--json"))
                            .json()
                            .at("/search_history/0/results/0/file")
                            .asText())
                    .isEqualTo("services");

            model.rewrite(_ -> says("<search>password reset</search>"));
            JsonNode summary = querysmith
                    .run(command("evaluate", model, "-o", good, "--limit", 6, "--tag-mode", "--json"))
                    .json();

            assertThat(summary.get("hit_at_1").asDouble()).isEqualTo(1);
            assertThat(Json.mapper()
                            .readTree(folder.resolve("good_summary.json").toFile()))
                    .isEqualTo(summary);
        }
        assertThat(querysmith
                        .run("evaluate", "--compare", poor, good)
                        .succeeded()
                        .out())
                .contains("good.jsonl less", "+1.000");
    }

    @Test
    void aServerThatKeepsRateLimitingIsAnOutageAndNothingIsScored() throws Exception {
        Path output = folder.resolve("results.jsonl");
        try (var model = new ScriptedModel(_ -> new Reply(429, "slow down"))) {
            CommandLine.Result result = querysmith.run(command("evaluate", model, "-o", output, "--limit", 1));

            assertThat(result.status()).isOne();
            assertThat(result.err()).contains("was unavailable", "HTTP 429");
            assertThat(model.requests).hasSizeGreaterThan(3);
        }
        assertThat(output).doesNotExist();
    }

    private static Object[] command(String name, ScriptedModel model, Object... more) {
        return Stream.of(List.of(name, "--base-url", model.url()), HELPDESK, List.of(more))
                .flatMap(List::stream)
                .toArray();
    }

    private static List<JsonNode> lines(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> Json.read(line, JsonNode.class))
                .toList();
    }

    private static void assertEachImageIsThePageThatItsLabelNames(Collection<Request> requests, Path pdfs)
            throws IOException {
        Map<String, String> urlsByLabel = new HashMap<>();
        requests.stream()
                .flatMap(request -> request.body().get("messages").valueStream())
                .map(message -> message.get("content"))
                .forEach(parts -> {
                    for (int i = 1; i < parts.size(); i++) {
                        if (parts.get(i).has("image_url")) {
                            urlsByLabel.put(
                                    parts.get(i - 1).get("text").asText(),
                                    parts.get(i).at("/image_url/url").asText());
                        }
                    }
                });
        assertThat(urlsByLabel).hasSizeGreaterThan(4);
        for (Map.Entry<String, String> sent : urlsByLabel.entrySet()) {
            String[] fileAndPage = sent.getKey().substring("File: ".length()).split(", page: ");
            try (Pdf pdf = Pdf.open(Files.readAllBytes(pdfs.resolve(fileAndPage[0])))) {
                String base64 = Base64.getEncoder()
                        .encodeToString(pdf.png(Integer.parseInt(fileAndPage[1]), Pdf.MAX_IMAGE_BYTES));
                assertThat(base64.length()).isBetween(20_000, 4 << 20);
                assertThat(sent.getValue().equals("data:image/png;base64," + base64))
                        .as(sent.getKey())
                        .isTrue();
            }
        }
    }
}
