package io.querysmith.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.Search;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.formats.DataFolder;
import io.querysmith.testkit.TopicProbe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * One run of the sample through the real command line, services, broker, database, engine and model. It goes last,
 * so that it would find any other test's dead letter too.
 */
@Order(Integer.MAX_VALUE)
@ExtendWith(SharedPlatform.class)
class WholeLoopTest {
    private static final String SAMPLE = "samples/helpdesk";

    @TempDir
    static Path folder;

    private static CommandLine querysmith;
    private static TopicProbe topics;
    private static Path out;
    private static Report report;

    @BeforeAll
    static void runTheSample(CommandLine shared) throws Exception {
        querysmith = shared;
        topics = new TopicProbe(
                querysmith.run("status", "--json").json().get("kafka").asText());
        out = folder.resolve("results");
        report = Json.read(
                querysmith
                        .run("run", SAMPLE, "--out", out, "--json")
                        .succeeded()
                        .out(),
                Report.class);
    }

    @Test
    void trainingRaisesTheModelsScoreBeyondTheQuestionAsTyped() {
        SystemScores trained = report.systems().get(Systems.TRAINED);

        assertThat(trained.differenceFromQuestion().mrrAt10().low()).isPositive();
        assertThat(trained.intervals().mrrAt10().low())
                .isGreaterThan(report.systems().get(Systems.UNTRAINED).mrrAt10());
        assertThat(report.verdict()).startsWith("Training helped");
    }

    @Test
    void anyoneCanRecomputeTheReportFromTheResults() throws IOException {
        Map<String, Question> test = questions(Split.TEST);
        Map<String, List<Double>> reciprocalRanks = new HashMap<>();
        for (ResultLine result : ResultLine.readAll(out)) {
            int position = test.get(result.questionId()).evidencePages().stream()
                    .mapToInt(result.hits()::indexOf)
                    .filter(i -> i >= 0)
                    .min()
                    .orElse(-1);
            reciprocalRanks
                    .computeIfAbsent(result.system(), _ -> new ArrayList<>())
                    .add(position < 0 ? 0 : 1.0 / (position + 1));
        }

        assertThat(report.systems()).hasSize(8).allSatisfy((system, scores) -> {
            assertThat(reciprocalRanks.get(system)).hasSize(test.size()).hasSize(scores.n());
            assertThat(reciprocalRanks.get(system).stream()
                            .mapToDouble(Double::doubleValue)
                            .average())
                    .hasValueCloseTo(scores.mrrAt10(), within(1e-9));
        });
    }

    @Test
    void searchingGivesTheQueryAndHitsThatWereMeasured() throws Exception {
        NativeApi api = NativeApi.of(querysmith);
        Map<String, Question> test = questions(Split.TEST);
        List<String> some = test.keySet().stream()
                .sorted()
                .limit(Integer.getInteger("n", 3))
                .toList();

        assertThat(ResultLine.readAll(out))
                .filteredOn(line -> some.contains(line.questionId()))
                .hasSize(some.size() * report.systems().size())
                .allSatisfy(line -> {
                    String system = line.system().equals(Systems.PROMOTED) ? null : line.system();
                    var request = new Search.Request(
                            report.runId(), test.get(line.questionId()).question(), null, system);
                    assertThat(line.with(api.search(request))).isEqualTo(line);
                });
    }

    @Test
    void theOutputFolderHasEveryFile() throws IOException {
        assertThat(Json.read(Files.readString(out.resolve(RunFiles.REPORT_JSON)), Report.class))
                .isEqualTo(report);
        assertThat(out.resolve(RunFiles.REPORT_HTML)).content(UTF_8).contains("Training helped", "<polyline", "Won: ");
        assertThat(Files.readAllLines(out.resolve(RunFiles.TRAJECTORIES)))
                .hasSameSizeAs(questions(Split.TEST).keySet());
        assertThat(out.resolve("adapter/adapter_config.json")).content(UTF_8).contains("distilbert/distilgpt2");
        assertThat(out.resolve("adapter/adapter_model.safetensors")).isNotEmptyFile();
    }

    @Test
    void onlyTrainingQuestionsWereTrainedOnAndNoRecordWasLost() {
        assertThat(topics.list(Topic.TRAINING_SAMPLES, report.runId()))
                .isNotEmpty()
                .extracting(TrainingSample::questionId)
                .isSubsetOf(questions(Split.TRAIN).keySet());
        assertThat(topics.list(Topic.SCORED_TRAJECTORIES, report.runId()).stream()
                        .map(ScoredTrajectory::id)
                        .collect(toSet()))
                .isEqualTo(topics.list(Topic.QUESTIONS, report.runId()).stream()
                        .map(QuestionTask::id)
                        .collect(toSet()));
        assertThat(topics.list(Topic.DEAD_LETTERS)).isEmpty();
    }

    @Test
    void theSampleConsumerCountsEachTrajectoryOnce() throws Exception {
        List<ScoredTrajectory> trained = topics.list(Topic.SCORED_TRAJECTORIES, report.runId()).stream()
                .filter(scored -> scored.task().system().equals(Systems.TRAINED)
                        && scored.task().batch().purpose() instanceof Purpose.Test)
                .distinct()
                .toList();
        topics.send(Topic.SCORED_TRAJECTORIES, trained.getFirst());
        Path settings = Files.writeString(
                folder.resolve("kafka.properties"), "# Wins.\nbootstrap.servers = " + topics.bootstrapServers());

        List<JsonNode> lines = SampleConsumer.run(
                folder.resolve("scores.jsonl"),
                "127.0.0.1:9",
                "--run",
                report.runId(),
                "--config",
                settings.toString());

        assertThat(lines)
                .filteredOn(line -> line.get("purpose").asText().equals("test")
                        && line.get("system").asText().equals(Systems.TRAINED))
                .singleElement()
                .satisfies(line -> {
                    assertThat(line.get("n").asInt())
                            .isEqualTo(report.systems().get(Systems.TRAINED).n());
                    assertThat(trained.stream()
                                    .mapToDouble(ScoredTrajectory::reward)
                                    .average())
                            .hasValueCloseTo(line.get("mean_reward").asDouble(), within(1e-9));
                });
    }

    @Test
    void aModelThatCannotBeUsedIsBadInputAndStopsTheRunBeforeAnyWork() throws Exception {
        Files.createDirectories(querysmith.home().resolve("models/empty-folder"));

        CommandLine.Result result = querysmith.run("run", SAMPLE, "--model", "empty-folder");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("empty-folder", "config.json").doesNotContain("Exception", "Collecting");
    }

    @Test
    void theExportedAdapterIsNotMeasuredOnWhatItWasTaught() throws Exception {
        CommandLine.Result result =
                querysmith.run("evaluate", "--dataset", SAMPLE, "--model", out.resolve("adapter"), "--tag-mode");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err())
                .contains("was trained on " + questions(Split.TRAIN).size() + " of the 600 questions");
    }

    private static Map<String, Question> questions(Split split) {
        return DataFolder.read(Checkout.ROOT.resolve(SAMPLE), Run.DEFAULT_SEED).questions().questions().stream()
                .filter(question -> question.split() == split)
                .collect(toMap(Question::id, question -> question));
    }
}
