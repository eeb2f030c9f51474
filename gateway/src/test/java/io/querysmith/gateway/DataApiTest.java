package io.querysmith.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.topic.CorpusAdded;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testkit.Backends;
import io.querysmith.testkit.TopicProbe;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class DataApiTest {
    TopicProbe topics;

    @Test
    void aFileComesBackAsItWasUntilItIsDeleted() {
        String file = "/v1/files/" + Api.upload("pages", "naïve 🚁");

        assertThat(Api.call().get(file + "/content").asByteArray())
                .asString(UTF_8)
                .isEqualTo("naïve 🚁");
        Api.call().delete(file).then().statusCode(200);
        assertThat(Api.error(Api.call().get(file).then(), 404).message()).startsWith("There is no file");
    }

    @Test
    void listsComeNewestFirstInPages() {
        List<String> ids = Stream.of("a", "b", "c")
                .map(content -> Api.upload("pages", content))
                .toList()
                .reversed();

        var first = Api.call().get("/v1/files?limit=2").jsonPath();
        var second = Api.call()
                .get("/v1/files?limit=1&after=" + first.getString("last_id"))
                .jsonPath();

        assertThat(first.<String>getList("data.id")).isEqualTo(ids.subList(0, 2));
        assertThat(first.getBoolean("has_more")).isTrue();
        assertThat(second.<String>getList("data.id")).containsExactly(ids.getLast());
        assertThat(Api.error(Api.call().get("/v1/files?limit=many").then(), 400).message())
                .contains("'limit' is 'many'");
    }

    @Test
    void aNewCorpusIsAnnouncedToSearch() {
        Corpus corpus = Api.corpus();

        assertThat(corpus)
                .extracting(Corpus::name, Corpus::documents, Corpus::pages)
                .containsExactly("pages.jsonl", 2, 2);
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(topics.list(Topic.CORPORA))
                        .extracting(CorpusAdded::id)
                        .contains(corpus.id()));
    }

    @Test
    void questionsWithoutASplitAreGivenOne() {
        QuestionSet set = Api.questionSet();

        assertThat(List.of(set.train(), set.dev(), set.test())).allMatch(size -> size > 0);
        assertThat(set.train() + set.dev() + set.test()).isEqualTo(Api.QUESTIONS);
        assertThat(Api.read(Api.call().get("/v1/question-sets/" + set.id()).then(), QuestionSet.class))
                .isEqualTo(set);
    }

    @Test
    void faultyFilesAreRefusedByNameAndLine() {
        assertThat(Api.error(Api.post("/v1/corpora", Map.of("file", Api.upload("pages", Api.PAGES + "{broken"))), 400)
                        .message())
                .contains("pages.jsonl", "line 3");
        assertThat(Api.error(Api.post("/v1/corpora", Map.of("file", Api.upload("questions", Api.PAGES))), 400)
                        .message())
                .contains("purpose 'questions'");
        assertThat(Api.error(Api.postQuestions(Api.questions(30).replace("secret-", "")), 400)
                        .message())
                .contains("line 1", "no such document");
        assertThat(Api.error(Api.postQuestions(Api.questions(3)), 400).message())
                .contains("too few questions");
        assertThat(Api.error(Api.postQuestions(Api.questions(30).replace("topica\"", "x".repeat(30_001) + "\"")), 400)
                        .message())
                .contains("line 1", "the limit is 30000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                           | 400 | a JSON body
            null                         | 400 | a JSON body
            {"file":                     | 400 | malformed
            {}                           | 400 | needs a 'file'
            {"file": "f", "nmae": "x"}   | 400 | 'nmae' is unknown
            {"file": "f\\u0000"}         | 404 | There is no file
            """)
    void aFaultyBodyGetsOpenAisErrorShape(String body, int status, String message) {
        assertThat(Api.error(Api.post("/v1/corpora", body), status).message()).contains(message);
    }

    @Test
    void soDoRequestsThatReachNoRoute() {
        assertThat(Api.error(Api.call().get("/v1/nothing").then(), 404).code()).isEqualTo("not_found");
        assertThat(Api.error(Api.call().put("/v1/corpora").then(), 405).code()).isEqualTo("method_not_allowed");
        assertThat(Api.error(
                                Api.call()
                                        .multiPart("purpose", "pages")
                                        .post("/v1/files")
                                        .then(),
                                400)
                        .message())
                .contains("'file'");
    }
}
