package io.querysmith.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.CollectRequest;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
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
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class CollectApiTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String LOOPBACK = "http://127.0.0.1:9/v1";
    private static final Question QUESTION = SampleRecords.question("q", "Where is the Pier?", Split.TEST, "a.pdf");

    @Inject
    BlobStore blobs;

    TopicProbe topics;

    @Test
    void aServersKeyIsInNoRecordAndGoesWhenTheRunEnds() {
        Run run = Api.read(Api.post("/v1/collect", request("outside", LOOPBACK, false)), Run.class);
        QuestionTask task = await().atMost(PATIENCE)
                .until(
                        () -> topics.list(Topic.QUESTIONS).stream()
                                .filter(sent -> sent.runId().equals(run.id()))
                                .findAny(),
                        Optional::isPresent)
                .orElseThrow();
        String keyBlob = ((Policy.Agent) task.policy()).server().keyBlob();

        assertThat(Json.write(List.of(task, run))).doesNotContain("the-servers-key");
        assertThat(blobs.exists(keyBlob)).isTrue();
        Api.call().post("/v1/runs/" + run.id() + "/cancel").then().statusCode(200);
        await().atMost(PATIENCE).until(() -> !blobs.exists(keyBlob));
    }

    @Test
    void aModelIsNotMeasuredOnItsTrainingQuestionsUnasked() {
        String unasked = startWithATrainedModel(false);
        String asked = startWithATrainedModel(true);

        await().atMost(PATIENCE).untilAsserted(() -> {
            assertThat(Api.call().get("/v1/runs/" + unasked).<String>path("error.message"))
                    .contains("trained on 1 of the 1", "--allow-trained");
            assertThat(topics.list(Topic.QUESTIONS))
                    .extracting(QuestionTask::runId)
                    .contains(asked)
                    .doesNotContain(unasked);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "http://127.0.0.2:9/v1, QUERYSMITH_GATEWAY_MODEL_HOSTS",
        "http://user:password@127.0.0.1:9/v1, no password",
        "ftp://127.0.0.1:9, must look like"
    })
    void onlyAServerThatTheOperatorAllowsIsCalled(String url, String message) {
        assertThat(Api.error(Api.post("/v1/collect", request("m", url, false)), 400)
                        .message())
                .contains(message);
    }

    @Test
    void aCorpusCanBeMadeOfPdfsAndNamesThoseThatItLeavesOut() throws IOException {
        List<String> pdfs =
                List.of(uploadPdf("a.pdf", SamplePdfs.of("one", "two")), uploadPdf("b.pdf", "broken".getBytes(UTF_8)));

        Corpus corpus = Api.read(Api.post("/v1/corpora", Map.of("pdfs", pdfs)), Corpus.class);

        assertThat(corpus.pages()).isEqualTo(2);
        assertThat(corpus.warnings()).singleElement().asString().startsWith("b.pdf is left out");
    }

    /** Plays the trainer, which says what the model was trained on. */
    private String startWithATrainedModel(boolean allowTrained) {
        String id = Api.read(Api.post("/v1/collect", request("tuned", null, allowTrained)), Run.class)
                .id();
        blobs.put(
                RunFiles.blobKey(id, Checkpoint.TRAINED_QUESTIONS),
                Content.ofText(Question.fingerprint("where is  the pier?") + "\n"));
        topics.send(Topic.RUN_EVENTS, RunEvent.of(id, new RunEvent.ModelReady("tuned", 1024, false)));
        return id;
    }

    private static String uploadPdf(String name, byte[] bytes) {
        return Api.read(
                        Api.call()
                                .multiPart("file", name, bytes)
                                .multiPart("purpose", "pdf")
                                .post("/v1/files")
                                .then(),
                        StoredFile.class)
                .id();
    }

    private static CollectRequest request(String model, String url, boolean allowTrained) {
        return new CollectRequest(
                Api.corpus().id(),
                SearchMode.STRICT,
                PolicyKind.TOOLS,
                model,
                url == null ? null : URI.create(url),
                url == null ? null : "the-servers-key",
                null,
                Recipe.named("drag").agent().limits(),
                false,
                List.of(QUESTION),
                null,
                allowTrained,
                1);
    }
}
