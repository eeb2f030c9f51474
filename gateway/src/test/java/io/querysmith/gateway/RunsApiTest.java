package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.testkit.Backends;
import io.querysmith.testkit.TopicProbe;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The test plays the other six services, on the real topics. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
class RunsApiTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @Inject
    BlobStore blobs;

    TopicProbe topics;

    private QuestionSet questions;
    private String id;

    @BeforeEach
    void startRun() {
        questions = Api.questionSet();
        id = Api.read(
                        Api.post(
                                "/v1/runs",
                                Map.of(
                                        "question_set",
                                        questions.id(),
                                        "recipe",
                                        Map.of("collect", Map.of("samples", 2)))),
                        Run.class)
                .id();
    }

    @Test
    void eachResultSendsTheNextBatchAndOnlyHindsightSeesEvidence() {
        report(new RunEvent.ModelReady("base", 1024, false));
        List<QuestionTask> collect = awaitBatch(Stage.COLLECT, 3 * questions.train());
        Checkpoint checkpoint = new Checkpoint(
                Ids.random("ckpt"), id, "batch", "base", 1, 1, Checkpoint.Kind.ADAPTER, Checkpoint.ADAPTER_FILES);
        topics.sendAll(Topic.CHECKPOINTS, List.of(checkpoint, checkpoint));
        List<QuestionTask> dev = awaitBatch(Stage.CHOOSE, 7 * questions.dev());
        topics.send(Topic.EVALUATIONS, new Evaluation("dev", id, "batch", Split.DEV, Systems.RM3, Map.of()));
        List<QuestionTask> test = awaitBatch(Stage.TEST, 7 * questions.test());

        assertThat(Stream.of(collect, dev, test)
                        .flatMap(List::stream)
                        .filter(task -> Json.write(task).contains("secret-evidence")))
                .hasSize(questions.train())
                .allMatch(task -> task.system().equals(Systems.HINDSIGHT) && collect.contains(task));
        assertThat(Stream.of(collect, dev, test)
                        .flatMap(batch ->
                                batch.stream().map(QuestionTask::questionId).distinct()))
                .doesNotHaveDuplicates();
        assertThat(collect.stream().filter(task -> task.system().equals(Systems.UNTRAINED)))
                .extracting(QuestionTask::seed)
                .doesNotHaveDuplicates();
        assertThat(test)
                .extracting(task -> task.index().enrichment())
                .containsOnly(null, collect.getFirst().batch().labels());
        Api.error(Api.call().get("/v1/runs/" + id + "/report").then(), 409);

        Report written = new Report(id, Split.TEST, "It helped.", Systems.RM3, Map.of());
        blobs.put(RunFiles.blobKey(id, RunFiles.REPORT_JSON), Content.ofText(Json.write(written)));
        topics.send(Topic.EVALUATIONS, new Evaluation("test", id, "batch", Split.TEST, Systems.RM3, Map.of()));

        assertThat(follow(0)).last().isEqualTo(new RunEvent.Ended(RunStatus.SUCCEEDED, null));
        assertThat(run().promoted()).isEqualTo(Systems.RM3);
        assertThat(run().files()).contains("report.html", "adapter/adapter_config.json");
        assertThat(Api.read(Api.call().get("/v1/runs/" + id + "/report").then(), Report.class))
                .isEqualTo(written);
        Api.error(Api.call().get("/v1/runs/" + id + "/files/brief.json").then(), 404);
        Api.error(Api.call().post("/v1/runs/" + id + "/cancel").then(), 409);
    }

    @Test
    void aServicesFailureEndsTheRunAndEventsCanBeReadOnFromAnyPoint() {
        RunError error = new RunError(RunError.Code.INVALID_INPUT, "No such model.\n\ndata: injected");
        await().atMost(PATIENCE)
                .until(() -> topics.list(Topic.RUN_EVENTS).stream()
                                .filter(event -> event.runId().equals(id))
                                .count()
                        == 2);
        report(new RunEvent.Failed(error));
        report(new RunEvent.Failed(error));

        List<RunEvent.Detail> all = follow(0);

        assertThat(all)
                .containsExactly(
                        new RunEvent.StageStarted(Stage.PREPARE),
                        new RunEvent.Started("default"),
                        new RunEvent.Failed(error),
                        new RunEvent.Ended(RunStatus.FAILED, error));
        assertThat(follow(2)).isEqualTo(all.subList(2, 4));
        assertThat(follow(4)).isEmpty();
        assertThat(run().error()).isEqualTo(error);
    }

    @Test
    void cancellingEndsTheRunAndMayBeRepeated() {
        for (int time = 0; time < 2; time++) {
            assertThat(Api.read(Api.call().post("/v1/runs/" + id + "/cancel").then(), Run.class)
                            .status())
                    .isEqualTo(RunStatus.CANCELLED);
        }

        assertThat(follow(0)).last().isEqualTo(new RunEvent.Ended(RunStatus.CANCELLED, null));
    }

    @Test
    void onlyARunThatHasEndedWithACheckpointCanBeGoneOnFromAndOnlyInItsWorkspace() {
        Team stranger = Team.create();

        assertThat(Api.error(Api.post("/v1/runs", Map.of("question_set", questions.id(), "from", id)), 400)
                        .message())
                .contains("'from'", id);
        Api.error(stranger.post("/v1/runs", Map.of("question_set", stranger.questionSet(), "from", id)), 404);
    }

    @Test
    void aQuestionSetWithoutAFileIsMadeOfThePages() throws IOException {
        String pages = Api.upload(
                "pages",
                Files.readString(Path.of(System.getProperty("querysmith.checkout"), "samples/helpdesk/pages.jsonl")));
        Corpus corpus = Api.read(Api.post("/v1/corpora", Map.of("file", pages)), Corpus.class);

        assertThat(Api.read(Api.post("/v1/question-sets", Map.of("corpus", corpus.id())), QuestionSet.class)
                        .test())
                .isGreaterThan(100);
    }

    @Test
    void aSettingThatCannotBeHonouredIsRefusedByName() {
        assertThat(Api.error(Api.post("/v1/runs", Map.of("question_set", questions.id(), "search", "psychic")), 400)
                        .param())
                .isEqualTo("search");
        assertThat(Api.error(Api.post("/v1/runs", Map.of("question_set", questions.id(), "recipe", "slow")), 400)
                        .message())
                .contains("no recipe 'slow'");
        assertThat(Api.error(Api.call().get("/v1/runs/nothing/events").then(), 404)
                        .message())
                .contains("no run 'nothing'");
    }

    private Run run() {
        return Api.read(Api.call().get("/v1/runs/" + id).then(), Run.class);
    }

    private void report(RunEvent.Detail detail) {
        topics.send(Topic.RUN_EVENTS, RunEvent.of(id, detail));
    }

    private List<QuestionTask> awaitBatch(Stage stage, int size) {
        List<QuestionTask> tasks = await().atMost(PATIENCE)
                .until(
                        () -> topics.list(Topic.QUESTIONS).stream()
                                .filter(task -> task.runId().equals(id)
                                        && task.batch().purpose().stage() == stage)
                                .toList(),
                        sent -> sent.size() >= size);
        assertThat(tasks)
                .hasSize(size)
                .allMatch(task -> task.batch().size() == size)
                .extracting(QuestionTask::id)
                .doesNotHaveDuplicates();
        return tasks;
    }

    /** Returns when the stream ends, which it does with the run. */
    private List<RunEvent.Detail> follow(int lastSeen) {
        var stream = CompletableFuture.supplyAsync(
                () -> Api.call()
                        .header("Last-Event-ID", lastSeen)
                        .get("/v1/runs/" + id + "/events")
                        .asString(),
                Thread::startVirtualThread);
        return stream.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .lines()
                .filter(line -> line.startsWith("data:"))
                .map(line -> Json.read(line.substring("data:".length()), RunEvent.class)
                        .detail())
                .toList();
    }
}
