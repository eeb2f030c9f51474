package io.querysmith.eval.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunBrief;
import io.querysmith.contracts.run.StageResult;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.Weights;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.eval.comparison.Comparison;
import io.querysmith.eval.comparison.RankTable;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.kit.blob.FolderBlobStore;
import io.querysmith.testdata.SampleRecords;
import io.querysmith.testdata.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportFilesTest {
    private static final String MARKUP = "<script>alert('{report.verdict}')</script>";

    @TempDir
    Path folder;

    @Test
    void theReportSaysWhatEachStageAddedWhereTheGainLiesAndHowMuchIsLeft() {
        Report report = write(List.of(2, 2), List.of(1, 2));

        assertThat(report.stages())
                .extracting(
                        stage -> stage.added() == null ? null : stage.added().mean())
                .containsExactly(-0.25, null, 0.5);
        assertThat(List.of(
                        report.ceiling().best().mean(),
                        report.ceiling().trained().mean()))
                .containsExactly(1.0, 0.75);
        assertThat(report.coverage()).singleElement().satisfies(side -> {
            assertThat(side.hasTrainingQuestions()).isFalse();
            assertThat(side.gains().get(Systems.TRAINED).mean()).isEqualTo(0.25);
        });
        assertThat(file(RunFiles.REPORT_HTML))
                .content(UTF_8)
                .contains("+0.500", "not kept", "12 ms", "Mean reward in", "would be 1.000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | Training helped: MRR@10 is 1.000     | ahead of index enrichment
            2 | Training did not help measurably     | or behind index enrichment
            5 | Training did not help, and made search worse | behind index enrichment
            """)
    void theVerdictSaysPlainlyWhatTrainingDid(int trainedRank, String opening, String againstEnrichment) {
        assertThat(write(List.of(2, 2, 2, 2), Collections.nCopies(4, trainedRank))
                        .verdict())
                .startsWith(opening)
                .contains(againstEnrichment);
    }

    @Test
    void aGainWithinTheNoiseIsNotCalledHelp() {
        assertThat(write(List.of(2, 2, 2, 2), List.of(1, 1, 0, 2)).verdict())
                .startsWith("Training did not help measurably");
    }

    @Test
    void thePromotedSystemIsDevsChoiceEvenWhereAnotherWinsTheTest() {
        Report report = write(List.of(2, 2), List.of(1, 1));

        assertThat(report.systems().get(Systems.PROMOTED))
                .isEqualTo(report.systems().get(Systems.RM3));
        assertThat(report.systems().keySet())
                .containsExactly(
                        "question",
                        "keywords",
                        "rm3",
                        "enriched",
                        "untrained",
                        "trained",
                        "trained+enriched",
                        "promoted");
    }

    @Test
    void resultsHaveTenHitsForEachSystemAndQuestion() throws IOException {
        write(List.of(2, 0), List.of(1, 1));

        List<String> lines = Files.readAllLines(file(RunFiles.RESULTS));
        assertThat(lines).hasSize(16);
        assertThat(Json.mapper().readTree(lines.getFirst()).get("hits")).hasSize(10);
        assertThat(lines.getFirst())
                .startsWith("{\"system\":\"question\",\"question_id\":\"q0\",\"query\":")
                .contains("{\"file\":\"gold\",\"page_number\":1}");
    }

    @Test
    void trajectoriesHaveDragsFieldsAndItsDepthOfThree() throws IOException {
        write(List.of(2, 2), List.of(2, 4));

        List<String> lines = Files.readAllLines(file(RunFiles.TRAJECTORIES));
        JsonNode hit = Json.mapper().readTree(lines.getFirst());
        assertThat(hit.get("id").asText()).isEqualTo("traj_q0");
        assertThat(hit.get("best_rank_score").asDouble()).isEqualTo(2.0 / 3);
        assertThat(hit.at("/iterations/0/results")).hasSize(3);
        assertThat(lines.getLast()).contains("\"gt_ever_found\":false", "\"gt_rank\":null");

        JsonNode drags = Json.mapper()
                .readTree(Files.readAllLines(SharedData.path("golden/trajectories/trajectories.jsonl"))
                        .getFirst());
        for (String part :
                List.of("", "/ground_truth", "/iterations/0", "/iterations/0/results/0", "/sampling_config")) {
            assertThat(hit.at(part).fieldNames())
                    .toIterable()
                    .containsAll(() -> drags.at(part).fieldNames());
        }
    }

    @Test
    void thePageHasItsChartsAndExamplesAndUsersTextStaysText() {
        write(List.of(2, 2, 2), List.of(1, 1, 0));

        assertThat(file(RunFiles.REPORT_HTML))
                .content(UTF_8)
                .contains(
                        "aria-label=\"trained: 0.667\"",
                        "<polyline points=\"0.0,0.0 100.0,75.0\"",
                        "Won: 2 of 3",
                        "Lost: 1 of 3")
                .contains("&lt;script&gt;alert(&#39;{report.verdict}&#39;)")
                .doesNotContain("<script", "http://", "https://");
    }

    private Path file(String name) {
        return folder.resolve(RunFiles.blobKey("run", name));
    }

    private Report write(List<Integer> asTyped, List<Integer> trained) {
        BlobStore blobs = new FolderBlobStore(folder);
        Comparison comparison = RankTable.comparison(
                MARKUP,
                Map.of(
                        Systems.QUESTION,
                        asTyped,
                        Systems.TRAINED,
                        trained,
                        Systems.after("first"),
                        Collections.nCopies(trained.size(), 4),
                        Systems.SAMPLED,
                        Collections.nCopies(trained.size(), 1)));
        blobs.put("train", Content.ofJsonLines(List.of(SampleRecords.question("t", "t", Split.TRAIN, "other"))));
        blobs.put(
                Checkpoint.blobKey("checkpoint", Checkpoint.TRAINING_LOG),
                Content.ofJsonLines(List.of(
                        new RunEvent.TrainingStep(1, 1, 4, 1e-3, 1), new RunEvent.TrainingStep(2, 1, 1, 1e-3, 1))));
        var brief = new RunBrief(
                MARKUP,
                3,
                10,
                MARKUP,
                Recipe.named("quick"),
                1,
                new Checkpoint(
                        "checkpoint",
                        "run",
                        "batch",
                        "model",
                        2,
                        10,
                        Checkpoint.Kind.ADAPTER,
                        Checkpoint.ADAPTER_FILES),
                new Evaluation("eval", "run", "batch", Split.DEV, Systems.RM3, comparison.scores(1)),
                "train",
                List.of(
                        new StageResult("first", 1, "checkpoint", 0.2, List.of()),
                        new StageResult("idle", 2, null, 0.1, List.of()),
                        new StageResult("last", 2, "checkpoint", 0.3, List.of(0.1, 0.2))),
                new Weights(1, true, 0, 0, 2, 1, 0),
                Map.of(Systems.TRAINED, 12.4),
                null);
        return new ReportFiles(blobs).write("run", brief, comparison);
    }
}
