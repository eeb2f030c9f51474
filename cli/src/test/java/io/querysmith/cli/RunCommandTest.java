package io.querysmith.cli;

import static io.querysmith.cli.Examples.event;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.querysmith.cli.Cli.Outcome;
import io.querysmith.cli.ScriptedGateway.Answer;
import io.querysmith.cli.ScriptedGateway.Request;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {

    private static final String EVENTS = "GET /v1/runs/run-1/events";
    private static final String CANCEL = "POST /v1/runs/run-1/cancel";
    private static final String TRAINING = event(1, new RunEvent.StageStarted(Stage.TRAIN))
            + event(2, new RunEvent.Progress(Stage.TRAIN, 1, 10, RunEvent.Unit.STEPS))
            + event(3, new RunEvent.TrainingStep(5, 1, 2.5, 0.001, 1))
            + event(4, new RunEvent.Progress(Stage.TRAIN, 5, 10, RunEvent.Unit.STEPS));
    private static final String SUCCESS = event(5, new RunEvent.Ended(RunStatus.SUCCEEDED, null));

    @TempDir
    private Path folder;

    private Cli cli;
    private ScriptedGateway gateway;

    @BeforeEach
    void scriptARunThatSucceeds() throws IOException {
        cli = new Cli(folder);
        gateway = new ScriptedGateway(cli);
        gateway.answer("POST /v1/files", new StoredFile("file", 0, "name", 1, StoredFile.Purpose.PAGES));
        gateway.answer("POST /v1/corpora", new Corpus("corpus", 0, "data", 1, 2, 0, List.of()));
        gateway.answer("DELETE /v1/files/file", Map.of());
        gateway.answer("POST /v1/question-sets", new QuestionSet("set", 0, "corpus", 14, 2, 4, List.of()));
        gateway.answer("POST /v1/runs", Examples.run("run-1", RunStatus.RUNNING));
        gateway.on(EVENTS, _ -> new Answer(200, TRAINING + ": keep-alive\n\n" + SUCCESS));
        gateway.answer(
                "GET /v1/runs/run-1",
                Examples.run("run-1", RunStatus.SUCCEEDED, "report.json", "report.html", "adapter/a.json"));
        gateway.answer("GET /v1/runs/run-1/files/report.json", Examples.report());
        gateway.answer("GET /v1/runs/run-1/report", Examples.report());
        gateway.on("GET /v1/runs/run-1/files/report.html", _ -> new Answer(200, "page"));
        gateway.on("GET /v1/runs/run-1/files/adapter/a.json", _ -> new Answer(200, "adapter"));
    }

    @AfterEach
    void stopGateway() {
        gateway.close();
    }

    @Test
    void resultsGoToStandardOutputProgressToStandardErrorAndFilesToOut() {
        Path out = folder.resolve("new/out");

        Outcome outcome = cli.run("run", cli.data, "--out", out);

        assertThat(outcome.status()).isZero();
        assertThat(outcome.out())
                .startsWith("SYSTEM")
                .contains("0.600 [0.550, 0.650]", "+0.300 [-0.010, +0.400]", "Training may have helped.");
        assertThat(outcome.err())
                .contains("train: 5/10 steps, loss 2.500", " left")
                .doesNotContain("\r", "\033");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("report.json", "report.html", "adapter");
        assertThat(out.resolve("adapter/a.json")).hasContent("adapter");
        assertThat(gateway.requests(CANCEL)).isEmpty();
    }

    @Test
    void aTerminalGetsABarThatIsRedrawn() {
        cli.terminal = true;

        assertThat(cli.run("run", cli.data).err()).contains("\r", "50%", "loss 2.500");
    }

    @Test
    void withoutOutTheFilesGoUnderTheHomeAndJsonIsTheReport() {
        Outcome outcome = cli.run("run", cli.data, "--json");

        assertThat(Json.read(outcome.out(), Report.class)).isEqualTo(Examples.report());
        assertThat(outcome.err()).contains(cli.home.resolve("results/run-1").toString());
        assertThat(cli.home.resolve("results/run-1/report.html")).hasContent("page");
    }

    @Test
    void everyOptionReachesTheGateway() throws IOException {
        Path recipe = Files.writeString(folder.resolve("mine.yaml"), "training:\r\n  epochs: 2\r\n", UTF_16);

        cli.run("run", cli.data, "--model", "tiny", "--seed", "7", "--recipe", recipe);

        var request = Json.read(gateway.requests("POST /v1/runs").getFirst().body(), Run.Request.class);
        assertThat(request.model()).isEqualTo("tiny");
        assertThat(request.seed()).isEqualTo(7);
        assertThat(request.recipe().at("/training/epochs").asInt()).isEqualTo(2);
        assertThat(gateway.requests("POST /v1/question-sets").getFirst().body()).contains("\"seed\":7");
    }

    @Test
    void aBrokenStreamResumesAfterTheLastWholeEventThroughAnOutage() {
        String torn = SUCCESS.substring(0, 30);
        gateway.on(EVENTS, _ -> switch (gateway.requests(EVENTS).size()) {
            case 1 -> new Answer(200, TRAINING + torn);
            case 2 -> Answer.error(503, "Restarting.");
            default -> new Answer(200, SUCCESS);
        });

        assertThat(cli.run("run", cli.data).status()).isZero();
        assertThat(gateway.requests(EVENTS)).extracting(Request::lastEventId).containsExactly(null, "4", "4");
    }

    @Test
    void anInterruptWaitsForTheReportOfARunThatHasLearntSomething() {
        gateway.answer(CANCEL, Examples.run("run-1", RunStatus.RUNNING));
        String cancelled = event(1, new RunEvent.Ended(RunStatus.CANCELLED, null));
        gateway.on(EVENTS, _ -> new Answer(200, gateway.requests(CANCEL).isEmpty() ? "" : cancelled));
        var running = CompletableFuture.supplyAsync(() -> cli.run("run", cli.data, "--out", folder.resolve("out")));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !gateway.requests(EVENTS).isEmpty());

        cli.cleanup.interrupt();

        assertThat(folder.resolve("out/report.html")).hasContent("page");
        assertThat(running.join().status()).isNotZero();
    }

    @Test
    void aWriterIsAskedOnlyAboutPagesThatLackQuestionsAndItsOwnOnlyTeach() {
        String reply = "<think>Hm?</think>Here are two:\n1. How do I log in again?\n\n- I forgot it\nA third";
        gateway.answer(
                "POST /v1/chat/completions", Map.of("choices", List.of(Map.of("message", Map.of("content", reply)))));

        cli.run(
                "run",
                cli.data,
                "--writer-model",
                "m",
                "--writer-base-url",
                cli.environment.get("QUERYSMITH_URL"),
                "--writer-api-key",
                ScriptedGateway.KEY);

        assertThat(gateway.requests("POST /v1/chat/completions"))
                .singleElement()
                .extracting(Request::body)
                .asString()
                .contains("forgotten password");
        assertThat(gateway.requests("POST /v1/files")
                        .getLast()
                        .body()
                        .lines()
                        .filter(line -> line.contains("\"synthetic\":true")))
                .map(line -> Json.read(line, Question.class))
                .allMatch(question -> question.split() == Split.TRAIN)
                .map(Question::question)
                .containsExactly("How do I log in again?", "I forgot it");
    }

    @Test
    void anInterruptCancelsTheRun() {
        gateway.answer(CANCEL, Examples.run("run-1", RunStatus.CANCELLED));
        gateway.on(
                EVENTS,
                _ -> new Answer(
                        200,
                        gateway.requests(CANCEL).isEmpty()
                                ? ""
                                : event(1, new RunEvent.Ended(RunStatus.CANCELLED, null))));
        var running = CompletableFuture.supplyAsync(() -> cli.run("run", cli.data));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !gateway.requests(EVENTS).isEmpty());

        cli.cleanup.interrupt();

        assertThat(gateway.requests(CANCEL)).hasSize(1);
        assertThat(running.join().status()).isNotZero();
    }

    @ParameterizedTest
    @CsvSource({"INVALID_INPUT, 2", "OUTAGE, 1", "INTERNAL, 1"})
    void aFailedRunExitsByWhoCanMendIt(RunError.Code code, int status) {
        var end = new RunEvent.Ended(RunStatus.FAILED, new RunError(code, "The cause."));
        gateway.on(EVENTS, _ -> new Answer(200, event(1, end)));

        Outcome outcome = cli.run("run", cli.data);

        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.err()).endsWith("querysmith: Run run-1 failed. The cause.\n");
        assertThat(outcome.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --policy | guess   | 'guess' is not available. Use terms
            --search | fuzzy   | 'fuzzy' is not available. Use ranked
            --recipe | slowest | 'slowest' is neither a built-in recipe nor a file
            --budget | soon    | 'budget' is 'soon'
            --writer-model | m | needs both --writer-model and --writer-base-url
            --seed   | many    | --seed
            """)
    void aBadOptionIsRefusedByNameBeforeAnyUpload(String option, String value, String message) {
        assertRefused(cli.run("run", cli.data, option, value), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            training: {epoch: 2}  | 'training.epoch' is unknown
            training: {epochs: 0} | 'epochs' is 0
            training: {epochs: 2  | line 1: this is not valid YAML
            """)
    void aBadRecipeIsRefusedBeforeAnyUpload(String yaml, String message) throws IOException {
        Path recipe = Files.writeString(folder.resolve("mine.yaml"), yaml);

        assertRefused(cli.run("run", cli.data, "--recipe", recipe), "mine.yaml", message);
    }

    @Test
    void anOutThatCannotBeAFolderIsRefusedBeforeAnyUpload() {
        assertRefused(cli.run("run", cli.data, "--out", cli.data.resolve("pages.jsonl/out")), "is not a folder");
    }

    @Test
    void tooFewQuestionsAreRefusedBeforeAnyUpload() throws IOException {
        cli.writeQuestions(5);

        assertRefused(cli.run("run", cli.data), "questions.jsonl has too few questions");
    }

    @Test
    void earlierFilesSurviveAnExportThatFails() throws IOException {
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.writeString(out.resolve("report.html"), "earlier");
        gateway.answer("GET /v1/runs/run-1", Examples.run("run-1", RunStatus.SUCCEEDED, "report.html", "../escape"));

        Outcome outcome = cli.run("runs", "export", "run-1", "--out", out);

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(out.toFile().list()).containsExactly("report.html");
        assertThat(out.resolve("report.html")).hasContent("earlier");
    }

    private void assertRefused(Outcome outcome, String... words) {
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(words).doesNotContain("Exception");
        assertThat(gateway.requests("POST /v1/files")).isEmpty();
    }
}
