package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.testkit.Backends;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class KeysApiTest {
    @Inject
    EntityManager database;

    @Test
    void everyRouteButHealthNeedsAKey() {
        assertThat(Api.routes()).hasSizeGreaterThan(20).allSatisfy(route -> {
            assertThat(Api.error(route.send(RestAssured.given(), "x").then(), 401)
                            .code())
                    .isEqualTo("invalid_api_key");
            route.send(Api.withKey("qs_wrong"), "x").then().statusCode(401);
        });
        Stream.of("/v1/openapi", "/nowhere", "/q/health/../../v1/runs")
                .forEach(path -> RestAssured.get(path).then().statusCode(401));
        RestAssured.get("/q/health/live").then().statusCode(200);
    }

    @Test
    void aKeyWorksUntilItIsRevokedAndOnlyItsHashIsStored() {
        ApiKey key = Api.read(Api.post("/v1/keys", Map.of("name", "ci")), ApiKey.class);

        assertThat(Api.withKey(key.secret())
                        .get("/v1/keys")
                        .then()
                        .statusCode(200)
                        .extract()
                        .asString())
                .contains(key.id())
                .doesNotContain(key.secret());
        assertThat(database.createNativeQuery("select cast(k as text) from api_key k")
                        .getResultList()
                        .toString())
                .contains(key.id())
                .doesNotContain(key.secret(), Api.KEY);

        assertThat(Api.read(Api.call().delete("/v1/keys/" + key.id()).then(), ApiKey.class)
                        .revokedAt())
                .isNotNull();
        Api.withKey(key.secret()).get("/v1/keys").then().statusCode(401);
    }

    @Test
    void aKeyThatAnotherReplicaRevokesSoonStopsWorkingHere() {
        Team team = Team.create();
        team.call().get("/v1/keys").then().statusCode(200);

        QuarkusTransaction.requiringNew()
                .run(() -> database.createNativeQuery("update api_key set revoked_at = now() where id = ?1")
                        .setParameter(1, team.key().id())
                        .executeUpdate());

        await().atMost(Duration.ofMinutes(1))
                .until(() -> team.call().get("/v1/keys").statusCode() == 401);
    }

    @Test
    void theBootstrapKeyCannotBeRevokedThroughTheApi() {
        String id = Api.call().get("/v1/keys?limit=100").path("data.find { it.name == 'bootstrap' }.id");

        assertThat(Api.error(Api.call().delete("/v1/keys/" + id).then(), 409).message())
                .contains("QUERYSMITH_BOOTSTRAP_KEY");
    }

    @Test
    void theApiDocumentSpellsFieldsAndChoicesAsTheApiDoes() {
        JsonNode schemas = Api.read(Api.call().get("/v1/openapi.json").then(), JsonNode.class)
                .at("/components/schemas");

        assertThat(schemas.at("/RunStatus/enum").toString())
                .isEqualTo("[\"running\",\"succeeded\",\"failed\",\"cancelled\"]");
        assertThat(schemas.at("/Run/properties").fieldNames()).toIterable().contains("finished_at", "created_at");
        assertThat(schemas.at("/SystemScores/properties").fieldNames())
                .toIterable()
                .contains("mrr_at_10");
    }
}
