package io.querysmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.cli.Cli.Outcome;
import io.querysmith.cli.ScriptedGateway.Answer;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.Workspace;
import io.querysmith.contracts.run.RunStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatewayCommandsTest {

    private Cli cli;
    private ScriptedGateway gateway;

    @BeforeEach
    void startGateway(@TempDir Path folder) throws IOException {
        cli = new Cli(folder);
        gateway = new ScriptedGateway(cli);
    }

    @AfterEach
    void stopGateway() {
        gateway.close();
    }

    @Test
    void listingReadsEveryPage() {
        gateway.on("GET /v1/runs", request -> {
            boolean first = !request.query().contains("after=run-2");
            return Answer.json(Listing.of(List.of(Examples.run(first ? "run-2" : "run-1", RunStatus.RUNNING)), first));
        });

        assertThat(cli.run("runs", "list", "--json").json().findValuesAsText("id"))
                .containsExactly("run-2", "run-1");
    }

    @Test
    void aFinishedRunIsShownWithItsResults() {
        gateway.answer("GET /v1/runs/run-1", Examples.run("run-1", RunStatus.SUCCEEDED, "report.json"));
        gateway.answer("GET /v1/runs/run-1/report", Examples.report());

        assertThat(cli.run("runs", "show", "run-1").out()).contains("succeeded", "Training may have helped.");
    }

    @Test
    void aCancelledRunHasNothingToExport() {
        gateway.answer("POST /v1/runs/run-1/cancel", Examples.run("run-1", RunStatus.CANCELLED));
        gateway.answer("GET /v1/runs/run-1", Examples.run("run-1", RunStatus.CANCELLED));

        assertThat(cli.run("runs", "cancel", "run-1").out()).contains("cancelled");
        assertThat(cli.run("runs", "export", "run-1").err()).contains("has no files");
    }

    @Test
    void aNewKeysSecretIsAloneOnStandardOutput() {
        gateway.answer("POST /v1/keys", new ApiKey("key-1", 0, "ci", "qs_ab", null, "qs_abcdef"));

        assertThat(cli.run("keys", "create", "ci").out()).isEqualTo("qs_abcdef\n");
        assertThat(gateway.requests("POST /v1/keys").getFirst().body()).isEqualTo("{\"name\":\"ci\"}");
    }

    @Test
    void theOperatorMakesAWorkspaceAndManagesItsKeys() {
        var workspace = new Workspace("support", 0);
        var key = new ApiKey("key-1", 0, "support", "ci", "qs_ab", null, "qs_abcdef");
        gateway.answer("POST /v1/workspaces", workspace);
        gateway.answer("GET /v1/workspaces", Listing.of(List.of(workspace), false));
        gateway.answer("POST /v1/workspaces/support/keys", key);
        gateway.answer("GET /v1/workspaces/support/keys", Listing.of(List.of(key), false));
        gateway.answer("DELETE /v1/workspaces/support/keys/key-1", key);

        assertThat(cli.run("keys", "create-workspace", "support").err()).contains("keys create --workspace support");
        assertThat(gateway.requests("POST /v1/workspaces").getFirst().body()).isEqualTo("{\"id\":\"support\"}");
        assertThat(cli.run("keys", "list-workspaces").out()).contains("support");
        assertThat(cli.run("keys", "create", "ci", "--workspace", "support").out())
                .isEqualTo("qs_abcdef\n");
        assertThat(cli.run("keys", "list", "--workspace", "support").out()).contains("key-1");
        assertThat(cli.run("keys", "revoke", "key-1", "--workspace", "support").out())
                .contains("key-1");
    }

    @Test
    void aNameCannotSendCommandsToTheTerminalAndSurvivesInJson() {
        String name = "\033[2J\u009b\nforged";
        gateway.answer("GET /v1/keys", Listing.of(List.of(new ApiKey("key-1", 0, name, "qs_ab", 60L, null)), false));

        assertThat(cli.run("keys", "list").out()).hasLineCount(2).doesNotContain("\033", "\u009b");
        assertThat(cli.run("keys", "list", "--json").json().at("/0/name").asText())
                .isEqualTo(name);
    }

    @Test
    void theGatewaysRefusalIsPassedOnAsBadInput() {
        assertThat(cli.run("keys", "revoke", "no such key"))
                .isEqualTo(new Outcome(2, "", "querysmith: There is no such thing.\n"));
    }

    @Test
    void aWrongOrMissingKeyNamesItsSetting() {
        cli.environment.put("QUERYSMITH_API_KEY", "qs_wrong");
        assertThat(cli.run("runs", "list").err()).contains("refused", "QUERYSMITH_API_KEY");

        cli.environment.remove("QUERYSMITH_API_KEY");
        assertThat(cli.run("runs", "list").err()).contains("QUERYSMITH_API_KEY is not");
    }

    @Test
    void anAddressWithNoGatewayFailsAndNamesItsSetting() {
        gateway.on("GET /v1/runs", _ -> new Answer(200, "<html>"));
        assertThat(cli.run("runs", "list").err()).contains("not that of a Querysmith gateway");

        gateway.close();
        Outcome outcome = cli.run("runs", "list");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).hasLineCount(1).contains("QUERYSMITH_URL");
    }
}
