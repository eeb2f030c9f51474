package io.querysmith.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.Search;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.report.SystemResult;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.formats.DataFolder;
import io.querysmith.testkit.TopicProbe;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Hybrid search with a tiny random encoder, through the real services. */
@ExtendWith(SharedPlatform.class)
class HybridTest {
    /** Without enrichment no word of a question tells its page, so only a model can find it. */
    private static final String RECIPE = """
            terms: {max_tokens: 4}
            training: {epochs: 1, batch_size: 48, lora_rank: 8}
            hybrid:
              epochs: 8
              batch_size: 16
              learning_rate: 0.01
              all_pages_up_to: %d
              question_prefix: "office "
              words: {enrichment: [0]}
              vector_weights: [0, 4]
              writer_weights: [0.1]
            """;

    @TempDir
    static Path folder;

    private static CommandLine querysmith;
    private static NativeApi api;
    private static Path data;
    private static Path out;
    private static Report report;

    @BeforeAll
    static void run(CommandLine shared) throws Exception {
        querysmith = shared;
        api = NativeApi.of(querysmith);
        SmallRun.installModel(querysmith.home().resolve("models"));
        data = SmallRun.writeData(folder.resolve("data"));
        Files.write(
                data.resolve("pages.jsonl"),
                List.of(
                        Json.write(new Page("blank", 1, 1, "")),
                        Json.write(new Page("long", 1, 1, "office ".repeat(300)))),
                StandardOpenOption.APPEND);
        out = folder.resolve("out");
        report = Json.read(run(SmallRun.ENCODER, 1000, out).succeeded().out(), Report.class);
    }

    @Test
    void theTunedEncoderFindsWhatWordsCannotAndTheReportSaysWhatEachPartAdds() throws IOException {
        assertThat(report.systems()).containsKeys(Systems.DENSE, Systems.HYBRID_TRAINED);
        assertThat(report.systems().get(Systems.QUESTION).mrrAt10()).isLessThan(0.4);
        assertThat(report.systems().get(Systems.DENSE_TUNED).mrrAt10()).isGreaterThan(0.9);
        assertThat(report.systems().get(Systems.HYBRID).mrrAt10()).isGreaterThan(0.9);
        assertThat(report.hybrid().chosen().usesCheckpoint()).isTrue();
        assertThat(report.hybrid().tuning().low()).isPositive();
        assertThat(report.verdict()).contains("Tuning took the encoder alone from", "On top of hybrid search");
        assertThat(Files.readString(out.resolve(RunFiles.REPORT_HTML))).contains("Tuning the encoder", "training loss");
    }

    @Test
    void everySystemIsServedAsItWasMeasured() throws IOException {
        Map<String, String> questions = DataFolder.read(data, Run.DEFAULT_SEED).questions().questions().stream()
                .collect(Collectors.toMap(Question::id, Question::question));
        List<SystemResult> measured = Files.readAllLines(out.resolve(RunFiles.RESULTS)).stream()
                .map(line -> Json.read(line, SystemResult.class))
                .filter(result ->
                        result.questionId().equals("q130") && result.system().matches("dense.*|hybrid.*"))
                .toList();

        assertThat(measured)
                .hasSize(4)
                .allSatisfy(result -> assertThat(api.search(new Search.Request(
                                        report.runId(), questions.get(result.questionId()), 10, result.system()))
                                .hits())
                        .extracting(hit -> new PageRef(hit.file(), hit.pageNumber()))
                        .isEqualTo(result.hits())
                        .doesNotContain(new PageRef("blank", 1)));
    }

    @Test
    void theCheckpointEmbedsAsItsExportDoesAndWritesNoText() throws Exception {
        String checkpoint = report.hybrid().chosen().checkpoint();
        PathUtils.copyDirectory(out.resolve(RunFiles.ENCODER), querysmith.home().resolve("models/exported-encoder"));

        assertThat(vectorOf(checkpoint))
                .isEqualTo(vectorOf("exported-encoder"))
                .isNotEqualTo(vectorOf(SmallRun.ENCODER));
        assertThat(api.post("/v1/completions", Map.of("model", checkpoint, "prompt", "how"))
                        .body())
                .contains("is an encoder");
    }

    @Test
    void anEncoderWhoseFilesHaveChangedIsNoLongerThatOfItsRun() throws Exception {
        Path copy = querysmith.home().resolve("models/changing-encoder");
        PathUtils.copyDirectory(querysmith.home().resolve("models").resolve(SmallRun.ENCODER), copy);
        String revision = Ids.derive("rev", "of other files");
        JsonNode before = vectorOf("changing-encoder");

        Files.copy(
                out.resolve(RunFiles.ENCODER).resolve("model.safetensors"),
                copy.resolve("model.safetensors"),
                StandardCopyOption.REPLACE_EXISTING);

        assertThat(vectorOf("changing-encoder")).isNotEqualTo(before);
        assertThat(api.post("/v1/embeddings", Map.of("model", "changing-encoder", "input", "how", "revision", revision))
                        .body())
                .contains("have changed");
    }

    @Test
    void aSecondRunHasTheVectorsAlreadyAndLearnsAsWellFromSearchHits() throws Exception {
        CommandLine.Result second =
                run(SmallRun.ENCODER, 0, folder.resolve("second")).succeeded();
        Report fromHits = Json.read(second.out(), Report.class);

        assertThat(second.err()).contains("from their other hits");
        assertThat(fromHits.systems().get(Systems.DENSE_TUNED).mrrAt10()).isGreaterThan(0.9);
        var topics = new TopicProbe(
                querysmith.run("status", "--json").json().get("kafka").asText());
        Predicate<RunEvent> ofPages =
                event -> event.detail() instanceof RunEvent.Progress progress && progress.unit() == RunEvent.Unit.PAGES;
        assertThat(topics.list(Topic.RUN_EVENTS, report.runId())).anyMatch(ofPages);
        assertThat(topics.list(Topic.RUN_EVENTS, fromHits.runId())).isNotEmpty().noneMatch(ofPages);
    }

    @Test
    void aModelThatIsNoEncoderFailsTheRunBeforeAnyWork() throws Exception {
        CommandLine.Result failed = run(SmallRun.MODEL, 0, folder.resolve("none"));

        assertThat(failed.status()).isEqualTo(2);
        assertThat(failed.err()).contains("which is no encoder").doesNotContain(Stage.EMBED.description());
    }

    @Test
    void whatHasNoEncoderRefusesHybridSearchAndAnEncoderNeedsIt() throws Exception {
        assertThat(querysmith
                        .run("search", data, "office", "--search", "hybrid")
                        .err())
                .contains("needs the encoder of a run");
        assertThat(querysmith.run("run", data, "--encoder", SmallRun.ENCODER).err())
                .contains("no effect unless the search is hybrid");
    }

    private static JsonNode vectorOf(String model) {
        HttpResponse<String> answer =
                api.post("/v1/embeddings", Map.of("model", model, "input", "how office symptom3"));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Json.read(answer.body(), JsonNode.class).at("/data/0/embedding");
    }

    private static CommandLine.Result run(String encoder, int allPagesUpTo, Path into) throws Exception {
        Path recipe = Files.writeString(folder.resolve("recipe.yaml"), RECIPE.formatted(allPagesUpTo));
        return querysmith.run(
                "run",
                data,
                "--search",
                "hybrid",
                "--model",
                SmallRun.MODEL,
                "--encoder",
                encoder,
                "--recipe",
                recipe,
                "--out",
                into,
                "--json");
    }
}
