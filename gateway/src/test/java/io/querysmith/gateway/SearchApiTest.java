package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.api.Search;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Finding;
import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.spec.MergeSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testdata.SampleRecords;
import io.querysmith.testkit.Backends;
import io.querysmith.testkit.TopicProbe;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The test plays the other services. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
@QuarkusTestResource(StandInRollouts.class)
class SearchApiTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final List<String> FILES =
            IntStream.range(0, 12).mapToObj(i -> i + ".pdf").toList();

    TopicProbe topics;
    StandInRollouts rollouts;

    private Team team;

    @BeforeEach
    void makeWorkspace() {
        team = Team.create();
        rollouts.answer(200, new Finding(SampleRecords.found("pier length", FILES), null));
    }

    @ParameterizedTest
    @CsvSource({"terms, ranked, trained+enriched", "tags, strict, enriched", "tools, ranked, untrained"})
    void everySystemSearchesAsItWasMeasuredAndThePromotedOneUnlessAnotherIsNamed(
            String policy, String mode, String promoted) {
        String run = finish(
                team.make("/v1/runs", Map.of("question_set", team.questionSet(), "policy", policy, "search", mode)),
                promoted);
        Map<String, QuestionTask> measured = topics.list(Topic.QUESTIONS, run).stream()
                .filter(task -> task.batch().purpose().stage() == Stage.CHOOSE)
                .collect(Collectors.toMap(QuestionTask::system, task -> task, (first, _) -> first));

        assertThat(measured)
                .containsOnlyKeys(Systems.COMPARED)
                .allSatisfy((system, task) -> assertAskedAs(task, system));
        assertAskedAs(measured.get(promoted), null);
        assertAskedAs(measured.get(promoted), Systems.PROMOTED);
    }

    @Test
    void theAnswerHasTheQueryAndTheFirstHitsAndAnyWarning() {
        String run = finish(team.startRun(), Systems.TRAINED);

        assertThat(search(run, 1, null).statusCode(200).extract().asString())
                .isEqualTo(
                        "{\"query\":\"pier length\",\"hits\":[{\"file\":\"0.pdf\",\"page_number\":1,\"score\":1.0}]}");
        assertThat(Api.read(search(run, null, null), Search.class).hits()).hasSize(10);
        assertThat(Api.read(search(run, 100, null), Search.class).hits()).hasSameSizeAs(FILES);
        assertThat(Api.error(search(run, 1, Systems.HINDSIGHT), 400).message())
                .contains("'system'", "trained+enriched");

        rollouts.answer(200, new Finding(SearchResult.NONE, "It ran out of time."));
        assertThat(Api.read(search(run, 1, null), Search.class))
                .isEqualTo(new Search("", List.of(), "It ran out of time."));
    }

    @Test
    void aServicesFaultIsARefusalThatNamesItAndNeverAnEmptyResult() {
        String run = finish(team.startRun(), Systems.RM3);

        rollouts.answer(503, new RunError(RunError.Code.OUTAGE, "search-service was unavailable"));
        assertThat(Api.error(search(run, 1, null), 503).message()).contains("search-service was unavailable");
        rollouts.answer(404, "another server's page");
        assertThat(Api.error(search(run, 1, null), 503).message()).contains("404", "QUERYSMITH_ROLLOUT_URL");
        rollouts.hangUp();
        assertThat(Api.error(search(run, 1, null), 503).message()).contains("rollout-service");
    }

    @Test
    void onlyARunThatHasSucceededCanSearch() {
        String failing = team.startRun();
        String cancelled = team.startRun();
        assertThat(Api.error(search(failing, 1, null), 409).message()).contains("still at its stage 'prepare'");

        topics.send(
                Topic.RUN_EVENTS,
                RunEvent.of(failing, new RunEvent.Failed(new RunError(RunError.Code.OUTAGE, "No disk."))));
        team.call().post("/v1/runs/" + cancelled + "/cancel");
        await().atMost(PATIENCE).until(() -> team.run(failing).status() == RunStatus.FAILED);

        assertThat(Api.error(search(failing, 1, null), 409).message()).contains("has failed", "No disk.");
        assertThat(Api.error(search(cancelled, 1, null), 409).message()).contains("was cancelled");
    }

    @Test
    void aRunOfAnotherKindOrWorkspaceIsRefused() {
        String merge = team.make("/v1/merge", new MergeSpec.Request(team.importAdapter()));
        String foreign = Team.create().startRun();

        assertThat(Api.error(search(merge, 1, null), 400).message()).contains("type 'learn'");
        assertThat(Api.error(search(foreign, 1, null), 404).message()).isEqualTo("There is no run '" + foreign + "'.");
    }

    @Test
    void aRunThatHasSearchedIsStillItsWorkspacesAloneAndIsGoneOnceDeleted() {
        String run = finish(team.startRun(), Systems.RM3);
        search(run, 1, null).statusCode(200);

        Team.create()
                .post("/v1/search", new Search.Request(run, "How long?", 1, null))
                .statusCode(404);
        team.call().delete("/v1/runs/" + run).then().statusCode(200);
        search(run, 1, null).statusCode(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "101", "2.5", "\"many\"", "99999999999"})
    void topKIsAWholeNumberFromOneToAHundred(String topK) {
        String body = "{\"run\": \"any\", \"question\": \"Why?\", \"top_k\": " + topK + "}";

        assertThat(Api.error(team.post("/v1/search", body), 400).message()).contains("top_k");
    }

    @Test
    void aQuestionMustBeThereAndFitInARecord() {
        assertThat(Stream.of(null, "", " \n", "a".repeat(Question.MAX_LENGTH + 1)))
                .allSatisfy(question -> assertThat(
                                Api.error(team.post("/v1/search", new Search.Request("any", question, 1, null)), 400)
                                        .message())
                        .contains("question"));
    }

    private void assertAskedAs(QuestionTask measured, String system) {
        search(measured.runId(), 1, system).statusCode(200);

        assertThat(rollouts.asked())
                .extracting(LiveQuestion::question, LiveQuestion::policy, LiveQuestion::index, LiveQuestion::depth)
                .containsExactly("How long?", measured.policy(), measured.index(), 1);
    }

    private ValidatableResponse search(String run, Integer topK, String system) {
        return team.post("/v1/search", new Search.Request(run, "How long?", topK, system));
    }

    private String finish(String run, String promoted) {
        topics.send(Topic.RUN_EVENTS, RunEvent.of(run, new RunEvent.ModelReady("base", 64, false)));
        awaitBatch(run, Stage.COLLECT);
        topics.send(
                Topic.CHECKPOINTS,
                new Checkpoint(Ids.random("ckpt"), run, "batch", "base", 1, 1, Checkpoint.Kind.ADAPTER, List.of()));
        awaitBatch(run, Stage.CHOOSE);
        topics.send(Topic.EVALUATIONS, new Evaluation("dev", run, "batch", Split.DEV, promoted, Map.of()));
        awaitBatch(run, Stage.TEST);
        topics.send(Topic.EVALUATIONS, new Evaluation("test", run, "batch", Split.TEST, promoted, Map.of()));
        await().atMost(PATIENCE).until(() -> team.run(run).status() == RunStatus.SUCCEEDED);
        return run;
    }

    private void awaitBatch(String run, Stage stage) {
        await().atMost(PATIENCE)
                .until(() -> topics.list(Topic.QUESTIONS, run).stream()
                        .anyMatch(task -> task.batch().purpose().stage() == stage));
    }
}
