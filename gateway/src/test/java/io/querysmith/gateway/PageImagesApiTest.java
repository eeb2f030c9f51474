package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testkit.Backends;
import io.querysmith.testkit.TopicProbe;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a run shows its model pages as images. The test plays the trainer, which says whether the model can see. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
class PageImagesApiTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String SMALL_IMAGES = "\"training\": {\"tuning\": {\"max_pixels\": 4096}}";

    TopicProbe topics;

    @Test
    void aModelThatSeesIsShownImagesWithinTheTrainingsLimitsAndTaughtToAnswer() {
        Policy.Hindsight hindsight = hindsightOf(prepared(SMALL_IMAGES, true));

        var pupil = (Policy.Agent) hindsight.pupil();
        assertThat(pupil.documents()).isNotNull();
        assertThat(pupil.pixels()).isEqualTo(new PixelLimits(null, 4096L));
        assertThat(hindsight.answer()).containsExactly("one");
    }

    @ParameterizedTest
    @CsvSource({"null, false", "false, true"})
    void textIsShownToAModelThatCannotSeeOrOnRequest(String pageImages, boolean sees) {
        Policy.Hindsight hindsight = hindsightOf(prepared("\"agent\": {\"page_images\": " + pageImages + "}", sees));

        assertThat(((Policy.Agent) hindsight.pupil()).documents()).isNull();
        assertThat(hindsight.answer()).isNull();
    }

    @Test
    void settingsForImagesAreRefusedWhereThereCanBeNone() {
        assertThat(Api.error(start(withPdfs(), "tags", SMALL_IMAGES), 400).message())
                .contains("need page images", "only the policy 'tools'");
        assertThat(Api.error(start(Api.questionSet(), "tools", "\"agent\": {\"page_images\": true}"), 400)
                        .message())
                .contains("'agent.page_images' is true", "no PDFs");

        String id = prepared(SMALL_IMAGES, false);

        RunError error = await().atMost(PATIENCE)
                .until(
                        () -> Api.read(Api.call().get("/v1/runs/" + id).then(), Run.class)
                                .error(),
                        Objects::nonNull);
        assertThat(error.code()).isEqualTo(RunError.Code.INVALID_INPUT);
        assertThat(error.message()).contains("the model reads only text");
    }

    private String prepared(String settings, boolean sees) {
        String id = Api.read(start(withPdfs(), "tools", settings), Run.class).id();
        topics.send(Topic.RUN_EVENTS, RunEvent.of(id, new RunEvent.ModelReady("base", 1024, sees)));
        return id;
    }

    private Policy.Hindsight hindsightOf(String runId) {
        return (Policy.Hindsight) await().atMost(PATIENCE)
                .until(
                        () -> topics.list(Topic.QUESTIONS).stream()
                                .filter(task -> task.runId().equals(runId))
                                .map(QuestionTask::policy)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    private static ValidatableResponse start(QuestionSet questions, String policy, String settings) {
        return Api.post(
                "/v1/runs",
                "{\"question_set\": \"%s\", \"policy\": \"%s\", \"recipe\": {%s}}"
                        .formatted(questions.id(), policy, settings));
    }

    private static QuestionSet withPdfs() {
        var request =
                new Corpus.Request(Api.upload("pages", Api.PAGES), List.of(Api.upload("pdf", "never drawn")), null);
        Corpus corpus = Api.read(Api.post("/v1/corpora", request), Corpus.class);
        String answered = Api.questions(Api.QUESTIONS).replaceAll("(?m)^\\{", "{\"answers\": [[\"one\"]], ");
        return Api.read(
                Api.post("/v1/question-sets", Map.of("file", Api.upload("questions", answered), "corpus", corpus.id())),
                QuestionSet.class);
    }
}
