package io.querysmith.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.api.CollectRequest;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.spec.MergeSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.gateway.http.Deleted;
import io.querysmith.gateway.leftover.Leftover;
import io.querysmith.gateway.leftover.Leftovers;
import io.querysmith.gateway.leftover.SharedBlobs;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.testdata.SamplePdfs;
import io.querysmith.testdata.SampleRecords;
import io.querysmith.testkit.Backends;
import io.querysmith.testkit.TopicProbe;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.hibernate.Session;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The test plays the other services, on the real topics. Each test's pages are its own, since blobs are shared. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
class DeletionTest {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @Inject
    BlobStore blobs;

    @Inject
    SharedBlobs shared;

    @Inject
    Leftovers leftovers;

    @Inject
    Session database;

    TopicProbe topics;

    private final String word = "word" + UUID.randomUUID();
    private Team team;

    @BeforeEach
    void makeWorkspace() {
        team = Team.create();
    }

    @Test
    void aRunGoesWithItsEventsFilesAndCheckpointAndItsLateRecordsStartNothing() {
        String run = team.startRun();
        String checkpoint = train(run);
        blobs.put(RunFiles.blobKey(run, "brief.json"), Content.ofText("{}"));
        assertRefused("runs/" + run, "Cancel it first");
        team.cancel(run);

        delete(team, "runs/" + run);

        team.call().get("/v1/runs/" + run).then().statusCode(404);
        team.post("/v1/merge", new MergeSpec.Request(checkpoint)).statusCode(404);
        topics.send(Topic.RUN_EVENTS, RunEvent.of(run, new RunEvent.ModelReady("base", 1024, false)));
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(topics.listBytes(Topic.RUN_EVENTS))
                        .map(bytes -> new String(bytes, UTF_8))
                        .filteredOn(event -> event.contains(run))
                        .anyMatch(event -> event.contains("discard_requested") && event.contains(checkpoint))
                        .anyMatch(event -> event.contains("\"deleted\"")));
        awaitSweep();
        assertThat(blobs.list(RunFiles.blobFolder(run))).isEmpty();
        assertThat(texts("select id from run_event where run_id = ?1", run)).isEmpty();
        assertThat(texts("select id from job where run_id = ?1", run)).isEmpty();
        assertThat(texts("select id from ended_run where id = ?1", run)).hasSize(1);
    }

    @Test
    void whatAWorkerWritesAfterTheDeletionGoesInTheSecondSweep() {
        String run = team.startRun();
        team.cancel(run);
        delete(team, "runs/" + run);
        awaitSweep();
        blobs.put(RunFiles.blobKey(run, RunFiles.RESULTS), Content.ofText("late"));

        bringForward(run);

        await().atMost(PATIENCE)
                .until(() -> texts("select payload from leftover where strpos(payload, ?1) > 0", run)
                        .isEmpty());
        assertThat(blobs.list(RunFiles.blobFolder(run))).isEmpty();
    }

    @Test
    void aCheckpointThatIsInUseKeepsItsRunWhole() {
        String run = team.startRun();
        String checkpoint = train(run);
        team.cancel(run);
        String later = team.make("/v1/runs", Map.of("question_set", team.questionSet(), "model", checkpoint + ":4bit"));

        assertRefused("runs/" + run, later);

        assertThat(team.run(run).checkpoint()).isEqualTo(checkpoint);
        team.cancel(later);
        delete(team, "runs/" + run);
    }

    @Test
    void dataGoesAfterWhatIsBuiltOnItAndSharedBlobsWithTheirLastUser() {
        Team other = Team.create();
        String corpus = corpus(team);
        String set = questionSet(team, corpus);
        String theirCorpus = corpus(other);
        String theirSet = questionSet(other, theirCorpus);
        String run = team.make("/v1/runs", Map.of("question_set", set));
        List<String> keys = texts("""
                select unnest(array[pages_blob, train_blob, dev_blob, test_blob])
                from question_set join corpus on corpus.id = corpus_id where question_set.id = ?1
                """, set);
        team.cancel(run);

        assertRefused("corpora/" + corpus, set);
        assertRefused("question-sets/" + set, run);
        delete(team, "runs/" + run, "question-sets/" + set, "corpora/" + corpus);
        awaitSweep();
        assertThat(keys).hasSize(4).allMatch(blobs::exists);

        delete(other, "question-sets/" + theirSet, "corpora/" + theirCorpus);
        awaitSweep();
        assertThat(keys).noneMatch(blobs::exists);
    }

    @Test
    void aPdfAndItsImagesGoWithTheLastCorpusOnceNoTrainingMayShowThem() throws IOException {
        byte[] bytes = SamplePdfs.of(word);
        String first = corpusOf("first.pdf", bytes);
        String second = corpusOf("second.pdf", bytes);
        String folder = "workspaces/" + team.workspace() + "/pdfs";
        String pdf = folder + "/" + blobs.list(folder).getFirst();
        List<String> keys = List.of(pdf, Part.PageImage.FOLDER + pdf + "/1.png");
        blobs.put(keys.getLast(), Content.ofText("image"));

        delete(team, "corpora/" + first);
        awaitSweep();
        assertThat(keys).allMatch(blobs::exists);

        String training = finetune(null);
        delete(team, "corpora/" + second);
        awaitSweep();
        assertThat(keys).allMatch(blobs::exists);

        team.cancel(training);
        bringForward(pdf);
        await().atMost(PATIENCE).until(() -> keys.stream().noneMatch(blobs::exists));
    }

    @Test
    void aCorpusThatIsRefusedLeavesNoCopyOfItsPdfs() {
        List<String> namesakes = List.of(team.upload("pdf", "one"), team.upload("pdf", "two"));

        team.post("/v1/corpora", Map.of("pdfs", namesakes)).statusCode(400);
        awaitSweep();
        assertThat(blobs.list("workspaces/" + team.workspace() + "/pdfs")).isEmpty();
    }

    @Test
    void aCollectionTakesItsQuestionsAndItsServersKeyWithIt() {
        String corpus = corpus(team);
        String run = team.make(
                "/v1/collect",
                new CollectRequest(
                        corpus,
                        SearchMode.RANKED,
                        PolicyKind.TAGS,
                        "theirs",
                        URI.create("http://127.0.0.1:9/v1"),
                        "secret",
                        null,
                        Recipe.named("drag").agent().limits(),
                        false,
                        List.of(SampleRecords.question("q", word, Split.TEST, "a.pdf")),
                        null,
                        false,
                        1));
        var spec = (CollectSpec) team.run(run).spec();
        assertRefused("corpora/" + corpus, run);
        team.cancel(run);

        delete(team, "runs/" + run);

        awaitSweep();
        assertThat(List.of(spec.questions(), spec.agent().server().keyBlob())).noneMatch(blobs::exists);
    }

    @Test
    void aRunStaysWhileAnotherGoesOnFromItsProgress() {
        String first = finetune(null);
        team.cancel(first);
        String second = finetune(first);

        assertRefused("runs/" + first, second);

        team.cancel(second);
        delete(team, "runs/" + first);
    }

    @Test
    void aBlobThatIsFreedBeforeItsNewUserIsStoredIsStoredAgain() {
        AtomicInteger tries = new AtomicInteger();

        String key = shared.storing(() -> {
            String stored = blobs.putByDigest("corpora", Content.ofText(word));
            if (tries.incrementAndGet() == 1) {
                leftovers.add(new Leftover.Shared(stored));
                awaitSweep();
            }
            QuarkusTransaction.requiringNew().run(() -> shared.hold(List.of(stored)));
            return stored;
        });

        assertThat(tries).hasValue(2);
        assertThat(blobs.exists(key)).isTrue();
    }

    @Test
    void theSweeperWaitsForANewUserThatIsBeingStored() {
        String corpus = corpus(team);
        String key = blobs.putByDigest("corpora", Content.ofText(word));

        QuarkusTransaction.requiringNew().run(() -> {
            shared.hold(List.of(key));
            QuarkusTransaction.requiringNew().run(() -> leftovers.add(new Leftover.Shared(key)));
            await().atMost(PATIENCE)
                    .until(() -> !texts("select mode from pg_locks where locktype = ?1 and not granted", "advisory")
                            .isEmpty());
            database.createNativeMutationQuery("update corpus set pages_blob = ?1 where id = ?2")
                    .setParameter(1, key)
                    .setParameter(2, corpus)
                    .executeUpdate();
        });

        awaitSweep();
        assertThat(blobs.exists(key)).isTrue();
    }

    /** Leftovers are taken in order, so all earlier ones have had their turn once a new one has. */
    private void awaitSweep() {
        String marker = "markers/" + UUID.randomUUID();
        blobs.put(marker, Content.ofText(""));
        leftovers.add(new Leftover.Blob(marker));
        await().atMost(PATIENCE).until(() -> !blobs.exists(marker));
    }

    private void bringForward(String subject) {
        texts("update leftover set due_at = now() where strpos(payload, ?1) > 0 returning payload", subject);
        awaitSweep();
    }

    private List<String> texts(String sql, String parameter) {
        return QuarkusTransaction.requiringNew()
                .call(() -> database.createNativeQuery(sql, String.class)
                        .setParameter(1, parameter)
                        .getResultList());
    }

    private String corpus(Team of) {
        return of.make("/v1/corpora", Map.of("file", of.upload("pages", Api.PAGES.replace("two", word))));
    }

    private String corpusOf(String name, byte[] pdf) {
        String file = team.call()
                .multiPart("file", name, pdf)
                .multiPart("purpose", "pdf")
                .post("/v1/files")
                .path("id");
        return team.make("/v1/corpora", Map.of("pdfs", List.of(file)));
    }

    private String questionSet(Team of, String corpus) {
        String questions = Api.questions(Api.QUESTIONS).replace("\"id\":\"", "\"id\":\"" + word);
        return of.make("/v1/question-sets", Map.of("file", of.upload("questions", questions), "corpus", corpus));
    }

    private String finetune(String resumeFrom) {
        var spec = new FinetuneSpec(
                team.upload("training", "{}"),
                null,
                new Objective.Dpo(0.1),
                Recipe.named("drag").training(),
                64,
                1,
                resumeFrom);
        return team.make("/v1/finetune", new FinetuneSpec.Request("base", spec));
    }

    private String train(String run) {
        String id = Ids.random(Checkpoint.ID_PREFIX);
        topics.send(Topic.RUN_EVENTS, RunEvent.of(run, new RunEvent.ModelReady("base", 1024, true)));
        await().atMost(PATIENCE).until(() -> team.run(run).stage() == Stage.COLLECT);
        topics.send(
                Topic.CHECKPOINTS,
                new Checkpoint(id, run, "batch", "base", 1, 1, Checkpoint.Kind.ADAPTER, Checkpoint.ADAPTER_FILES));
        await().atMost(PATIENCE).until(() -> id.equals(team.run(run).checkpoint()));
        return id;
    }

    private void assertRefused(String path, String cause) {
        assertThat(Api.error(team.call().delete("/v1/" + path).then(), 409).message())
                .contains(cause);
    }

    private static void delete(Team owner, String... paths) {
        for (String path : paths) {
            assertThat(Api.read(owner.call().delete("/v1/" + path).then(), Deleted.class)
                            .deleted())
                    .isTrue();
            owner.call().get("/v1/" + path).then().statusCode(404);
        }
    }
}
