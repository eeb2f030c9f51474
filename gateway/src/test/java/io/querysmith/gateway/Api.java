package io.querysmith.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.json.Json;
import io.restassured.RestAssured;
import io.restassured.http.ContentType;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Calls the gateway as a user would. */
public final class Api {
    static final String KEY = "qs_the_bootstrap_key_of_the_tests";
    static final int QUESTIONS = 30;

    static final String PAGES = """
            {"file": "secret-evidence.pdf", "page_number": 1, "total_pages": 1, "text": "one"}
            {"file": "other.pdf", "page_number": 1, "total_pages": 1, "text": "two"}
            """;

    private Api() {}

    public static RequestSpecification call() {
        return withKey(KEY);
    }

    static RequestSpecification withKey(String key) {
        return RestAssured.given().header("Authorization", "Bearer " + key);
    }

    static ValidatableResponse post(String path, Object body) {
        return post(KEY, path, body);
    }

    static ValidatableResponse post(String key, String path, Object body) {
        return withKey(key)
                .contentType(ContentType.JSON)
                .body(body instanceof String json ? json : Json.write(body))
                .post(path)
                .then();
    }

    /** Every route of the API document, so that a test of them all takes in those that are added later. */
    static List<Route> routes() {
        return read(call().get("/v1/openapi.json").then(), JsonNode.class)
                .get("paths")
                .propertyStream()
                .flatMap(path ->
                        path.getValue().propertyStream().map(method -> new Route(method.getKey(), path.getKey())))
                .toList();
    }

    record Route(String method, String path) {
        /** Puts {@code id} for each of the path's parameters. */
        Response send(RequestSpecification caller, String id) {
            return caller.contentType(ContentType.JSON).request(method, path.replaceAll("\\{\\w+}", id));
        }
    }

    static <T> T read(ValidatableResponse response, Class<T> type) {
        return Json.read(response.statusCode(200).extract().asString(), type);
    }

    static ApiError.Detail error(ValidatableResponse response, int status) {
        return Json.read(
                        response.statusCode(status)
                                .contentType(ContentType.JSON)
                                .extract()
                                .asString(),
                        ApiError.class)
                .error();
    }

    static String upload(String purpose, String content) {
        return upload(KEY, purpose, content);
    }

    static String upload(String key, String purpose, String content) {
        var response = withKey(key)
                .multiPart("file", purpose + ".jsonl", content.getBytes(UTF_8))
                .multiPart("purpose", purpose)
                .post("/v1/files");
        return read(response.then(), StoredFile.class).id();
    }

    static Corpus corpus() {
        return read(post("/v1/corpora", Map.of("file", upload("pages", PAGES))), Corpus.class);
    }

    static String questions(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Json.write(Map.of(
                        "id",
                        "q" + i,
                        "question",
                        "topic" + Character.toString('a' + i % 26).repeat(1 + i),
                        "evidence",
                        List.of(new Evidence("secret-evidence.pdf", 1)))))
                .collect(joining("\n"));
    }

    static ValidatableResponse postQuestions(String content) {
        return post("/v1/question-sets", Map.of("file", upload("questions", content), "corpus", corpus().id()));
    }

    static QuestionSet questionSet() {
        return read(postQuestions(questions(QUESTIONS)), QuestionSet.class);
    }
}
