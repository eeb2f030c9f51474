package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.api.Workspace;
import io.querysmith.testkit.Backends;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How workspaces and their keys are made, and by whom. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
class WorkspacesApiTest {
    @Test
    void theOperatorMakesAWorkspaceOnceAndFindsItBesideTheDefault() {
        String id = Team.create().workspace();

        assertThat(Api.call().get("/v1/workspaces?limit=1").<String>path("first_id"))
                .isEqualTo(id);
        assertThat(Api.read(Api.call().get("/v1/workspaces/default").then(), Workspace.class)
                        .id())
                .isEqualTo("default");
        assertThat(Api.error(Api.post("/v1/workspaces", new Workspace.Request(id)), 409)
                        .message())
                .contains("already", id);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Team", "a/b", "..", "-a", "a\0"})
    void anIdMustBeFitForAUrl(String id) {
        assertThat(Api.error(Api.post("/v1/workspaces", new Workspace.Request(id)), 400)
                        .message())
                .contains("'id'", "lower-case");
    }

    @Test
    void noOtherKeyManagesWorkspacesOrLearnsWhichThereAre() {
        Team ordinary = Team.in(Workspace.DEFAULT_ID);

        assertThat(Api.routes())
                .filteredOn(route -> route.path().startsWith("/v1/workspaces"))
                .hasSize(6)
                .allSatisfy(route -> Stream.of(Workspace.DEFAULT_ID, "unknown")
                        .forEach(id -> assertThat(Api.error(
                                                route.send(ordinary.call(), id).then(), 403)
                                        .message())
                                .contains("bootstrap key")));
    }

    @Test
    void aKeyMakesKeysOfItsOwnWorkspace() {
        Team team = Team.create();

        ApiKey second = Api.read(team.post("/v1/keys", new ApiKey.Request("second")), ApiKey.class);

        assertThat(second.workspace()).isEqualTo(team.workspace());
        assertThat(Api.withKey(second.secret()).get("/v1/keys").<List<String>>path("data.name"))
                .containsExactly("second", "first");
    }

    @Test
    void theOperatorListsAndRevokesAWorkspacesKeys() {
        Team team = Team.create();
        String keys = "/v1/workspaces/" + team.workspace() + "/keys";
        team.call().get("/v1/runs").then().statusCode(200);

        assertThat(Api.call().get(keys).<List<String>>path("data.id"))
                .containsExactly(team.key().id());
        Api.error(
                Api.call()
                        .delete("/v1/workspaces/default/keys/" + team.key().id())
                        .then(),
                404);
        Api.call().delete(keys + "/" + team.key().id()).then().statusCode(200);

        team.call().get("/v1/runs").then().statusCode(401);
    }

    @Test
    void aWorkspaceThatDoesNotExistGetsNoKey() {
        assertThat(Api.error(Api.post("/v1/workspaces/unknown/keys", new ApiKey.Request("ci")), 404)
                        .message())
                .isEqualTo("There is no workspace 'unknown'.");
    }
}
