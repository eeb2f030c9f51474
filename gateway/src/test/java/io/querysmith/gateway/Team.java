package io.querysmith.gateway;

import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.api.ImportedAdapter;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.Workspace;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import java.util.UUID;

/** A workspace of a test's own, used through a key that the operator has made for it. */
record Team(String workspace, ApiKey key) {
    static Team create() {
        String id = "team-" + UUID.randomUUID();
        Api.post("/v1/workspaces", new Workspace.Request(id)).statusCode(200);
        return in(id);
    }

    static Team in(String workspace) {
        var answer = Api.post("/v1/workspaces/" + workspace + "/keys", new ApiKey.Request("first"));
        return new Team(workspace, Api.read(answer, ApiKey.class));
    }

    RequestSpecification call() {
        return Api.withKey(key.secret());
    }

    ValidatableResponse post(String path, Object body) {
        return Api.post(key.secret(), path, body);
    }

    /** Gives the id of what was made. */
    String make(String path, Object body) {
        return post(path, body).statusCode(200).extract().path("id");
    }

    String upload(String purpose, String content) {
        return Api.upload(key.secret(), purpose, content);
    }

    String corpus() {
        return make("/v1/corpora", Map.of("file", upload("pages", Api.PAGES)));
    }

    String questionSet() {
        return make(
                "/v1/question-sets",
                Map.of("file", upload("questions", Api.questions(Api.QUESTIONS)), "corpus", corpus()));
    }

    String startRun() {
        return make("/v1/runs", Map.of("question_set", questionSet()));
    }

    Run run(String id) {
        return Api.read(call().get("/v1/runs/" + id).then(), Run.class);
    }

    String importAdapter() {
        return make("/v1/adapters", adapter("base"));
    }

    ImportedAdapter.Request adapter(String base) {
        return new ImportedAdapter.Request(
                upload("adapter", "{}"), upload("adapter", "\2\0\0\0\0\0\0\0{}"), null, base);
    }

    /** Twice, since a run with a checkpoint would otherwise go on to its report. */
    void cancel(String run) {
        call().post("/v1/runs/" + run + "/cancel");
        call().post("/v1/runs/" + run + "/cancel").then().statusCode(200);
    }
}
