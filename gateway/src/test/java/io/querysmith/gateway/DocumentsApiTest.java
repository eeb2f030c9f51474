package io.querysmith.gateway;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.search.Language;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testdata.SamplePdfs;
import io.querysmith.testdata.Zips;
import io.querysmith.testkit.Backends;
import io.querysmith.testkit.TopicProbe;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.microprofile.config.ConfigProvider;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class DocumentsApiTest {
    TopicProbe topics;

    @Test
    void oneZipGivesACorpusInItsLanguageAndItsQuestions() throws IOException {
        String questions = IntStream.range(0, 30)
                .mapToObj(n -> "Fehler%d?;drucker\n".formatted(n))
                .collect(joining("", "Question;File\nWeg?;leer.pdf\n", ""));
        byte[] zip = Zips.of(Map.of(
                "daten/drucker.md",
                "Der Drucker ist nicht mit dem Netz verbunden, und er druckt nicht.",
                "daten/plan.pdf",
                SamplePdfs.small("Plan"),
                "daten/leer.pdf",
                "",
                "daten/questions.csv",
                questions));

        Corpus corpus = Api.read(
                Api.post("/v1/corpora", Map.of("documents", List.of(upload("documents", "daten.zip", zip)))),
                Corpus.class);
        QuestionSet set = Api.read(
                Api.post(
                        "/v1/question-sets",
                        Map.of("corpus", corpus.id(), "file", upload("questions", "daten.zip", zip))),
                QuestionSet.class);

        assertThat(corpus)
                .extracting(Corpus::documents, Corpus::pdfs, Corpus::language)
                .containsExactly(2, 1, Language.GERMAN);
        assertThat(corpus.warnings()).singleElement().asString().contains("leer.pdf is left out");
        assertThat(set.train() + set.dev() + set.test()).isEqualTo(30);
        assertThat(set.warnings()).singleElement().asString().contains("left out too: 1 in all");

        String run = Api.post("/v1/baseline", Map.of("question_set", set.id()))
                .extract()
                .path("id");
        assertThat(await().atMost(Duration.ofMinutes(1))
                        .until(() -> topics.list(Topic.QUESTIONS, run), sent -> !sent.isEmpty()))
                .allMatch(task -> task.index().language() == Language.GERMAN);
    }

    @Test
    void aLanguageThatIsGivenHolds() {
        var request = new Corpus.Request(Api.upload("pages", Api.PAGES), null, null, null, Language.DUTCH);

        assertThat(Api.read(Api.post("/v1/corpora", request), Corpus.class).language())
                .isEqualTo(Language.DUTCH);
    }

    @Test
    void uploadsWaitInAFolderThatNoOtherUserOfTheMachineWants() {
        assertThat(ConfigProvider.getConfig().getValue("quarkus.http.body.uploads-directory", String.class))
                .endsWith("-" + System.getProperty("user.name"));
    }

    @Test
    void documentsGoAlone() {
        var request = Map.of(
                "file", Api.upload("pages", Api.PAGES), "documents", List.of(upload("documents", "a.md", new byte[1])));

        assertThat(Api.error(Api.post("/v1/corpora", request), 400).message()).contains("'documents' alone");
    }

    private static String upload(String purpose, String name, byte[] content) {
        return Api.read(
                        Api.call()
                                .multiPart("file", name, content)
                                .multiPart("purpose", purpose)
                                .post("/v1/files")
                                .then(),
                        StoredFile.class)
                .id();
    }
}
