package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.ConsoleLink;
import io.querysmith.testkit.Backends;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What keeps the console to those who have signed in, and to their own workspace. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
class ConsoleGuardsTest {
    private Team team;
    private Map<String, String> cookies;

    @BeforeEach
    void signIn() {
        team = Team.create();
        cookies = signIn(team.key().secret(), "").cookies();
    }

    @Test
    void aStrangerIsSentToSignInAndThenBack() {
        assertThat(stranger().get("/console/keys").header("Location"))
                .isEqualTo("/console/sign-in?next=%2Fconsole%2Fkeys");
        assertThat(signIn(team.key().secret(), "/console/keys").header("Location"))
                .endsWith("/console/keys");
        assertThat(signIn(team.key().secret(), "//elsewhere.invalid").header("Location"))
                .endsWith("/console");
        assertThat(signIn("qs_wrong", "").then().statusCode(401).extract().cookies())
                .isEmpty();
    }

    @Test
    void theCookieHoldsNoKeyHidesFromScriptsAndOpensNoRouteOfTheApi() {
        assertThat(signIn(team.key().secret(), "").header("Set-Cookie"))
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Lax")
                .doesNotContain(team.key().secret());
        visitor().get("/v1/runs").then().statusCode(401);
    }

    @Test
    void aChangeNeedsThePagesTokenAndMustComeFromTheSameSite() {
        visitor().formParam("name", "forged").post("/console/keys").then().statusCode(403);
        withToken()
                .header("Sec-Fetch-Site", "same-site")
                .formParam("name", "forged")
                .post("/console/keys")
                .then()
                .statusCode(403);
        stranger()
                .header("Origin", "http://elsewhere.invalid")
                .formParam("key", team.key().secret())
                .post("/console/sign-in")
                .then()
                .statusCode(403);
        withToken().formParam("name", "meant").post("/console/keys").then().statusCode(200);

        assertThat(team.call().get("/v1/keys").asString()).contains("meant").doesNotContain("forged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/console", "/console/sign-in", "/console/no-such-page", "/console/runs/%3Cb%3Erun"})
    void everyPageAndErrorHasThePolicy(String path) {
        Response page = visitor().urlEncodingEnabled(false).get(path);

        assertThat(page.header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        assertThat(page.contentType()).startsWith("text/html");
        assertThat(page.asString()).contains("<main").doesNotContain("<b>run");
    }

    @Test
    void signingOutEndsALinkAndRevokingAKeyEndsItsSignIns() {
        String link = Api.read(team.call().post("/v1/console-links").then(), ConsoleLink.class)
                .url()
                .toString();
        Map<String, String> ofTheKey = cookies;
        cookies = stranger().get(link).cookies();
        withToken().post("/console/sign-out").then().statusCode(204);

        visitor().get("/console").then().statusCode(302);
        stranger().get(link).then().statusCode(401);

        cookies = ofTheKey;
        visitor().get("/console").then().statusCode(200);
        team.call().delete("/v1/keys/" + team.key().id()).then().statusCode(200);
        visitor().get("/console").then().statusCode(302);
    }

    @Test
    void anotherWorkspacesThingsDoNotExist() {
        Team other = Team.create();
        String run = other.startRun();
        String corpus = other.corpus();

        assertThat(List.of(
                        "runs/" + run,
                        "runs/" + run + "/progress",
                        "runs/" + run + "/questions",
                        "runs/" + team.startRun() + "/downloads/" + other.importAdapter(),
                        "search?run=" + run,
                        "corpora/" + corpus,
                        "corpora/" + corpus + "/page?file=other.pdf",
                        "question-sets/" + other.questionSet()))
                .allSatisfy(path -> visitor().get("/console/" + path).then().statusCode(404));
        withToken().post("/console/runs/" + run + "/cancel").then().statusCode(404);
        assertThat(visitor().get("/console").asString()).doesNotContain(run);
    }

    @Test
    void aLinkMovesNobodyIntoAnotherWorkspace() {
        String link = Api.read(Team.create().call().post("/v1/console-links").then(), ConsoleLink.class)
                .url()
                .toString();

        assertThat(visitor().get(link).then().statusCode(409).extract().cookies())
                .isEmpty();
    }

    @Test
    void aTokenOpensNoWorkspaceButItsOwn() {
        cookies = cookies.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, cookie -> cookie.getValue().replace(team.workspace(), "default")));

        visitor().get("/console").then().statusCode(302);
    }

    private static Response signIn(String key, String next) {
        return stranger().formParam("key", key).formParam("next", next).post("/console/sign-in");
    }

    private static RequestSpecification stranger() {
        return RestAssured.given().redirects().follow(false);
    }

    private RequestSpecification visitor() {
        return stranger().cookies(cookies);
    }

    private RequestSpecification withToken() {
        String page = visitor().get("/console").asString();
        return visitor()
                .header("X-CSRF-Token", page.replaceFirst("(?s).*name=\"csrf-token\" content=\"(\\w+)\".*", "$1"));
    }
}
