package io.querysmith.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.Search;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.formats.DataFolder;
import io.querysmith.testkit.TopicProbe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Recipes of several stages, with a tiny random model, through the real services. */
@ExtendWith(SharedPlatform.class)
class LearningTest {
    private static final String BEST = """
            extends: best
            terms: {max_tokens: 4}
            training: {epochs: 2, batch_size: 8, learning_rate: 0.02, warmup_steps: 4, lora_rank: 8}
            weights: {enrichment: [0, 1], merged: [false], pairs: [0]}
            vote: {samples: 3, weights: [4, 8], folds: 2}
            synthetic: {per_page: 9}
            stages:
              synthetic: {questions: 8}
              rounds: {rounds: 1, questions: 8, samples: 2}
              rl: {steps: 2, groups: 4, questions: 4, kl: 0.01, sft: 0.1, updates: 2}
              dpo: {rounds: 1, questions: 8}
            report: {ceiling_samples: 2, ceiling_questions: 4, latency_questions: 1}
            """;

    private static final String SFT_THEN_RL = """
            terms: {max_tokens: 4}
            training: {epochs: 3, batch_size: 8, learning_rate: 0.02, warmup_steps: 4, lora_rank: 8}
            stages:
              rl: {type: rl, %s}
            """;

    @TempDir
    static Path folder;

    private static CommandLine querysmith;
    private static TopicProbe topics;
    private static Path data;
    private static Finished best;

    private record Finished(Report report, Path out) {
        Path adapter() {
            return out.resolve(RunFiles.ADAPTER).resolve(Checkpoint.ADAPTER_WEIGHTS);
        }

        <T> List<T> told(Class<T> type) {
            return topics.list(Topic.RUN_EVENTS, report.runId()).stream()
                    .map(RunEvent::detail)
                    .filter(type::isInstance)
                    .map(type::cast)
                    .distinct()
                    .toList();
        }
    }

    @BeforeAll
    static void runEveryStage(CommandLine shared) throws Exception {
        querysmith = shared;
        topics = new TopicProbe(
                querysmith.run("status", "--json").json().get("kafka").asText());
        SmallRun.installModel(querysmith.home().resolve("models"));
        data = SmallRun.writeData(folder.resolve("data"));
        best = run(data, BEST, "--model", SmallRun.MODEL);
    }

    @Test
    void everyStageIsTriedAndTheReportHasEveryPart() {
        Report report = best.report();

        assertThat(report.stages())
                .allMatch(stage -> stage.rounds() > 0)
                .extracting(Report.StageGain::name)
                .containsExactly("sft", "synthetic", "rounds", "rl", "dpo");
        assertThat(report.latencyMs()).containsOnlyKeys(Recipe.named("best").systems());
        assertThat(report.ceiling().n()).isEqualTo(4);
        assertThat(report.promoted()).isEqualTo(Systems.ENRICHED);
    }

    @Test
    void noTrainingQuestionIsSearchedInAnIndexThatHoldsIt() throws IOException {
        List<QuestionTask> enriched = topics.list(Topic.QUESTIONS, best.report().runId()).stream()
                .filter(task -> task.batch().purpose() instanceof Purpose.Teaching
                        && task.index().enrichment() != null)
                .toList();

        assertThat(enriched)
                .isNotEmpty()
                .allSatisfy(task -> assertThat(querysmith
                                .home()
                                .resolve("blobs")
                                .resolve(task.index().enrichment()))
                        .content(UTF_8)
                        .contains("symptom")
                        .doesNotContain('"' + task.questionId() + '"'));
    }

    @Test
    void searchingGivesTheVoteThatWasMeasured() throws Exception {
        NativeApi api = NativeApi.of(querysmith);
        Map<String, String> texts =
                questions(data).stream().collect(Collectors.toMap(Question::id, Question::question));

        assertThat(ResultLine.readAll(best.out()))
                .filteredOn(line -> List.of(Systems.TUNED, Systems.VOTED).contains(line.system())
                        && line.questionId().endsWith("0"))
                .hasSize(6)
                .anyMatch(
                        line -> line.query().matches(".*\\^(1\\.33|2\\.67).*"),
                        "has a word that not every sample holds")
                .allSatisfy(line -> assertThat(line.with(api.search(new Search.Request(
                                best.report().runId(), texts.get(line.questionId()), null, line.system()))))
                        .isEqualTo(line));
    }

    @Test
    void testLabelsDecideNothing() throws Exception {
        Finished relabelled = run(shuffled(Split.TEST), BEST, "--model", SmallRun.MODEL);

        assertThat(relabelled.adapter()).hasSameBinaryContentAs(best.adapter());
        assertThat(relabelled.told(RunEvent.Checked.class)).isEqualTo(best.told(RunEvent.Checked.class));
        assertThat(relabelled.report())
                .returns(best.report().promoted(), Report::promoted)
                .returns(best.report().weights(), Report::weights);
        assertThat(relabelled.report().systems()).isNotEqualTo(best.report().systems());
    }

    @Test
    void withShuffledTrainingLabelsNoModelIsPromoted() throws Exception {
        String firstStage = BEST.replaceAll("(?m)^(  \\w+): .*", "$1: null");

        assertThat(run(shuffled(Split.TRAIN), firstStage, "--model", SmallRun.MODEL)
                        .report()
                        .promoted())
                .isEqualTo(Systems.QUESTION);
    }

    /** Every question is about one of the last two pages, which a tie puts last. */
    @Test
    void rlRaisesTheRewardAndTheTrainerAgreesWithTheSampler() throws Exception {
        Path twoPages = SmallRun.writeData(folder.resolve("two pages"));
        Files.write(
                twoPages.resolve("questions.jsonl"),
                questions(data).stream()
                        .filter(each -> each.evidence().getFirst().page() > 10)
                        .map(Json::write)
                        .toList());
        String rl = SFT_THEN_RL.formatted("steps: 10, groups: 8, questions: 8, temperature: 0.9, learning_rate: 0.012");

        List<RlStep> steps =
                run(twoPages, rl + "  sft: null", "--model", SmallRun.MODEL).told(RunEvent.Reinforced.class).stream()
                        .map(RunEvent.Reinforced::result)
                        .toList();

        assertThat(meanReward(steps.subList(7, 10))).isGreaterThan(meanReward(steps.subList(0, 3)) + 0.1);
        assertThat(steps).filteredOn(RlStep::applied).isNotEmpty().allMatch(step -> step.samplerGap() < 0.03);
    }

    /** So cold a sampler writes one query for a question every time. */
    @Test
    void aRunGoesOnFromAnotherAndBatchesThatAreAllFlatChangeNoWeight() throws Exception {
        String flat = SFT_THEN_RL.formatted("steps: 2, groups: 2, questions: 2, temperature: 0.000001") + "  sft: null";

        Finished later = run(data, flat, "--from", best.report().runId());

        assertThat(later.told(RunEvent.Reinforced.class))
                .hasSize(2)
                .noneMatch(step -> step.result().applied());
        assertThat(topics.list(Topic.CHECKPOINTS, later.report().runId())).isEmpty();
        assertThat(later.adapter()).hasSameBinaryContentAs(best.adapter());
        querysmith.run("runs", "delete", later.report().runId()).succeeded();
        NativeApi.of(querysmith).search(new Search.Request(best.report().runId(), "why", null, Systems.TRAINED));
    }

    @Test
    void documentsAloneAndASpentBudgetStillGiveAReportThatSaysSo() throws Exception {
        Path pages = Files.createDirectory(folder.resolve("pages"));
        Files.write(
                pages.resolve("pages.jsonl"),
                Files.readAllLines(Checkout.ROOT.resolve("samples/helpdesk/pages.jsonl"))
                        .subList(0, 3));

        Report report = run(pages, SFT_THEN_RL.formatted("steps: 999"), "--model", SmallRun.MODEL, "--budget", "1s")
                .report();

        assertThat(report.syntheticTest()).isTrue();
        assertThat(report.verdict()).startsWith("The test is synthetic").contains("The budget cut learning short");
    }

    @Test
    void aCancelledRunKeepsWhatItHasLearntAndReports() throws Exception {
        Path out = folder.resolve("cancelled");
        Path recipe = Files.writeString(
                folder.resolve("long.yaml"), SFT_THEN_RL.formatted("steps: 9").replace("epochs: 3", "epochs: 1000"));
        CommandLine.Running command =
                querysmith.start("run", data, "--model", SmallRun.MODEL, "--recipe", recipe, "--out", out);
        await().atMost(Duration.ofMinutes(2))
                .until(() -> Files.readString(command.err()).contains("train: "));

        command.process().destroy();
        command.finish();

        assertThat(out.resolve(RunFiles.REPORT_JSON)).content(UTF_8).contains("The run was cancelled");
        assertThat(out.resolve(RunFiles.ADAPTER).resolve(Checkpoint.ADAPTER_WEIGHTS))
                .isNotEmptyFile();
    }

    private static double meanReward(List<RlStep> steps) {
        return steps.stream()
                .mapToDouble(step -> step.groups().meanReward())
                .average()
                .orElseThrow();
    }

    /** The data, with one split's evidence dealt out anew. */
    private static Path shuffled(Split split) throws IOException {
        Path copy = SmallRun.writeData(folder.resolve("shuffled " + split));
        List<Question> questions = questions(copy);
        List<List<Evidence>> evidence = new ArrayList<>(questions.stream()
                .filter(each -> each.split() == split)
                .map(Question::evidence)
                .toList());
        Collections.shuffle(evidence, new SplittableRandom(1));
        Files.write(
                copy.resolve("questions.jsonl"),
                questions.stream()
                        .map(each -> each.split() == split
                                ? new Question(
                                        each.id(), each.question(), List.of(), evidence.removeLast(), split, null, null)
                                : each)
                        .map(Json::write)
                        .toList());
        return copy;
    }

    private static List<Question> questions(Path data) {
        return DataFolder.read(data, Run.DEFAULT_SEED).questions().questions();
    }

    private static Finished run(Path data, String recipe, Object... more) throws Exception {
        Path out = Files.createTempDirectory(folder, "out");
        Path file = Files.writeString(out.resolve("recipe.yaml"), recipe);
        Object[] command = Stream.concat(
                        Stream.of("run", data, "--recipe", file, "--out", out, "--json"), Stream.of(more))
                .toArray();
        return new Finished(Json.read(querysmith.run(command).succeeded().out(), Report.class), out);
    }
}
