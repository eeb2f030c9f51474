package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.api.CollectRequest;
import io.querysmith.contracts.api.ImportedAdapter;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.spec.MergeSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.testdata.SampleRecords;
import io.querysmith.testkit.Backends;
import io.querysmith.testkit.TopicProbe;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** To one workspace, what another has does not exist. The test plays the other services, on the real topics. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
class IsolationTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String NOTHING = "ckpt_0123456789abcdef01234567";
    private static final Pattern ITEM_ROUTE =
            Pattern.compile("(/v1/(?!workspaces|dead-letters|mixing-sets|models|tuning|batch)[^{]+)/\\{.*");

    @Inject
    StoredFiles files;

    @Inject
    CurrentWorkspace workspace;

    TopicProbe topics;

    private Team owner;
    private Team stranger;

    @BeforeEach
    void makeWorkspaces() {
        owner = Team.create();
        stranger = Team.create();
    }

    @Test
    void noRouteListOrCursorReachesAnotherWorkspace() {
        String run = owner.startRun();
        Map<String, List<Api.Route>> byCollection = Api.routes().stream()
                .filter(route -> ITEM_ROUTE.matcher(route.path()).matches())
                .collect(Collectors.groupingBy(
                        route -> ITEM_ROUTE.matcher(route.path()).replaceFirst("$1")));

        assertThat(byCollection).hasSizeGreaterThanOrEqualTo(5).allSatisfy((collection, routes) -> {
            String id = owner.call().get(collection).path("first_id");
            assertThat(id)
                    .as("This test must give the owner one of %s", collection)
                    .isNotNull();

            routes.forEach(route ->
                    assertAbsent(id, named -> route.send(stranger.call(), named).then()));
            assertAbsent(
                    id,
                    named -> stranger.call()
                            .queryParam("after", named)
                            .get(collection)
                            .then());
            assertThat(stranger.call().get(collection).asString()).doesNotContain(id);
            assertThat(Api.call().get(collection).asString())
                    .as("The operator's list")
                    .doesNotContain(id);
            assertThat(owner.call().get(collection).<String>path("first_id")).isEqualTo(id);
        });
        assertThat(owner.run(run).status()).isEqualTo(RunStatus.RUNNING);
    }

    @Test
    void nothingIsMadeOfAnotherWorkspacesFiles() {
        String corpus = stranger.corpus();
        String rows = stranger.upload("training", "{}");
        ImportedAdapter.Request own = stranger.adapter("base");
        ImportedAdapter.Request theirs = owner.adapter("base");

        assertAbsent(owner.upload("pages", Api.PAGES), id -> stranger.post("/v1/corpora", Map.of("file", id)));
        assertAbsent(owner.upload("pdf", "pdf"), id -> stranger.post("/v1/corpora", Map.of("pdfs", List.of(id))));
        assertAbsent(
                owner.upload("questions", "{}"),
                id -> stranger.post("/v1/question-sets", Map.of("file", id, "corpus", corpus)));
        assertAbsent(
                owner.upload("training", "{}"), id -> stranger.post("/v1/finetune", finetune("base", id, null, null)));
        assertAbsent(
                owner.upload("training", "{}"), id -> stranger.post("/v1/finetune", finetune("base", rows, id, null)));
        assertAbsent(
                theirs.weights(),
                id -> stranger.post("/v1/adapters", new ImportedAdapter.Request(own.config(), id, null, "base")));
    }

    @Test
    void noRunStartsFromAnotherWorkspacesDataOrProgress() {
        String questions = stranger.upload("questions", Api.questions(Api.QUESTIONS));
        String rows = stranger.upload("training", "{}");

        assertAbsent(owner.corpus(), id -> stranger.post("/v1/question-sets", Map.of("file", questions, "corpus", id)));
        assertAbsent(owner.corpus(), id -> stranger.post("/v1/collect", collect(id, "base", null)));
        assertAbsent(owner.questionSet(), id -> stranger.post("/v1/runs", Map.of("question_set", id)));
        assertAbsent(owner.questionSet(), id -> stranger.post("/v1/baseline", Map.of("question_set", id)));
        assertAbsent(owner.startRun(), id -> stranger.post("/v1/finetune", finetune("base", rows, null, id)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ":4bit", ":4bit:4bit"})
    void onlyItsOwnerNamesACheckpointAsARunsModel(String suffix) {
        String checkpoint = owner.importAdapter();

        startsOf(owner).forEach(start -> start.apply(checkpoint + suffix).statusCode(200));
        startsOf(stranger).forEach(start -> assertAbsent(checkpoint, id -> start.apply(id + suffix)));
        assertThat(Api.error(stranger.post("/v1/adapters", stranger.adapter(checkpoint + suffix)), 400)
                        .message())
                .contains("not itself a checkpoint");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/completions", "/v1/chat/completions", "/inference/v1/chat/completions"})
    void onlyItsOwnerSamplesFromACheckpoint(String route) {
        assertAbsent(owner.importAdapter(), id -> stranger.post(route, Map.of("model", id)));
    }

    @Test
    void theSameAdapterIsAnotherCheckpointInAnotherWorkspace() {
        String checkpoint = owner.importAdapter();

        assertThat(owner.importAdapter()).isEqualTo(checkpoint).isNotEqualTo(stranger.importAdapter());
        assertAbsent(checkpoint, id -> merge(stranger, id));
    }

    @Test
    void backgroundWorkServesEachWorkspaceAndGivesItWhatItsRunTrains() {
        Map<Team, String> runs = Map.of(owner, owner.startRun(), stranger, stranger.startRun());
        topics.sendAll(
                Topic.RUN_EVENTS,
                runs.values().stream().map(IsolationTest::modelReady).toList());
        await().atMost(PATIENCE)
                .until(() -> runs.values().stream()
                        .noneMatch(run -> topics.list(Topic.QUESTIONS, run).isEmpty()));

        String checkpoint = train(runs.get(owner));

        await().atMost(PATIENCE)
                .until(() -> checkpoint.equals(owner.run(runs.get(owner)).checkpoint()));
        merge(owner, checkpoint).statusCode(200);
        assertAbsent(checkpoint, id -> merge(stranger, id));
    }

    @Test
    void aCheckpointThatOutrunsItsRunsCancellationIsStillItsOwners() {
        String run = owner.startRun();
        owner.call().post("/v1/runs/" + run + "/cancel").then().statusCode(200);

        String checkpoint = train(run);

        await().atMost(PATIENCE).until(() -> merge(owner, checkpoint).extract().statusCode() == 200);
    }

    @Test
    void aTrainingFileMayNameOnlyPagesOfItsWorkspacesPdfs() {
        String run = owner.make("/v1/finetune", finetune("base", owner.upload("training", "{}"), null, null));

        topics.send(Topic.RUN_EVENTS, modelReady(run));

        assertThat(await().atMost(PATIENCE)
                        .until(() -> topics.list(Topic.TRAINING_FILES, run), sent -> !sent.isEmpty()))
                .extracting(TrainingFiles::pdfFolder)
                .containsExactly("workspaces/" + owner.workspace() + "/pdfs");
    }

    @Test
    void aStatementThatForgetsTheWorkspaceStillStaysInIt() {
        String file = owner.upload("pages", Api.PAGES);
        stranger.upload("pages", Api.PAGES);

        workspace.runIn(
                stranger.workspace(),
                () -> QuarkusTransaction.requiringNew().run(() -> {
                    assertThat(files.update("filename = 'renamed'")).isOne();
                    assertThat(files.deleteAll()).isOne();
                }));

        assertThat(owner.call().get("/v1/files/" + file).<String>path("filename"))
                .isEqualTo("pages.jsonl");
    }

    @Test
    void workThatIsInNoWorkspaceFailsInsteadOfSeeingThemAll() {
        assertThatThrownBy(() -> QuarkusTransaction.requiringNew().run(files::listAll))
                .hasMessageContaining("must enter a workspace");
    }

    /** The request is refused in the very words that it gets for an id which nobody has. */
    private static void assertAbsent(String id, Function<String, ValidatableResponse> request) {
        assertThat(request.apply(id).statusCode(404).extract().asString().replace(id, NOTHING))
                .contains("There is no")
                .isEqualTo(request.apply(NOTHING).statusCode(404).extract().asString());
    }

    /** Each way to start a run, given its model. An outside server might be the platform's own sampler. */
    private static List<Function<String, ValidatableResponse>> startsOf(Team team) {
        String questions = team.questionSet();
        String corpus = team.corpus();
        String rows = team.upload("training", "{}");
        return List.of(
                model -> team.post("/v1/runs", Map.of("question_set", questions, "model", model)),
                model -> team.post("/v1/collect", collect(corpus, model, null)),
                model -> team.post("/v1/collect", collect(corpus, model, URI.create("http://127.0.0.1:9/v1"))),
                model -> team.post("/v1/finetune", finetune(model, rows, null, null)));
    }

    private String train(String run) {
        String id = Ids.random(Checkpoint.ID_PREFIX);
        topics.send(
                Topic.CHECKPOINTS,
                new Checkpoint(id, run, "batch", "base", 1, 1, Checkpoint.Kind.ADAPTER, Checkpoint.ADAPTER_FILES));
        return id;
    }

    private static RunEvent modelReady(String run) {
        return RunEvent.of(run, new RunEvent.ModelReady("base", 1024, false));
    }

    private static ValidatableResponse merge(Team team, String checkpoint) {
        return team.post("/v1/merge", new MergeSpec.Request(checkpoint));
    }

    private static FinetuneSpec.Request finetune(String model, String train, String validation, String resumeFrom) {
        return new FinetuneSpec.Request(
                model,
                new FinetuneSpec(
                        train,
                        validation,
                        new Objective.Dpo(0.1),
                        Recipe.named("drag").training(),
                        64,
                        1,
                        resumeFrom));
    }

    private static CollectRequest collect(String corpus, String model, URI server) {
        return new CollectRequest(
                corpus,
                SearchMode.RANKED,
                PolicyKind.TAGS,
                model,
                server,
                null,
                null,
                Recipe.named("drag").agent().limits(),
                false,
                List.of(SampleRecords.question("q", "Where?", Split.TEST, "a.pdf")),
                null,
                false,
                1);
    }
}
