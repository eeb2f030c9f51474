package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.Workspace;
import io.querysmith.gateway.link.SignedLinks;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.testkit.Backends;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class SignedLinksTest {

    @Inject
    SignedLinks links;

    @Inject
    CurrentWorkspace workspace;

    @Test
    void aLinkOpensItsPathInItsWorkspaceWithoutAKey() {
        String team = Team.create().workspace();

        assertThat(RestAssured.get(link(team, Duration.ofMinutes(5))).asString())
                .isEqualTo(team);
    }

    @Test
    void aLinkThatIsAlteredOrHasExpiredOpensNothing() {
        String team = Team.create().workspace();
        String link = link(team, Duration.ofMinutes(5));

        assertThat(List.of(
                        link(team, Duration.ofSeconds(-1)),
                        link.replace("/first", "/second"),
                        link.replace(team, Workspace.DEFAULT_ID),
                        link.replace("expires=", "expires=9"),
                        link.replaceFirst("\\?.*", "")))
                .allSatisfy(bad -> assertThat(
                                Api.error(Api.call().get(bad).then(), 403).code())
                        .isEqualTo("invalid_link"));
    }

    private String link(String team, Duration life) {
        URI gateway = URI.create("http://localhost:" + RestAssured.port);
        return workspace
                .callIn(
                        team,
                        () -> links.sign(
                                gateway,
                                "/signed/workspace/first",
                                Instant.now().plus(life)))
                .toString();
    }

    /** Says which workspace a request has come into. */
    @Path("/signed/workspace/{name}")
    public static class WhoseLink {

        @Inject
        CurrentWorkspace workspace;

        @GET
        @Operation(hidden = true)
        public String get() {
            return workspace.get();
        }
    }
}
