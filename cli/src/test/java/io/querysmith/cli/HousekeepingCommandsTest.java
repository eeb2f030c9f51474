package io.querysmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.api.ListedLetter;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.spec.LearnSpec;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HousekeepingCommandsTest {

    private Cli cli;
    private ScriptedGateway gateway;

    @BeforeEach
    void script(@TempDir Path folder) throws IOException {
        cli = new Cli(folder);
        gateway = new ScriptedGateway(cli);
    }

    @AfterEach
    void stop() {
        gateway.close();
    }

    @Test
    void aRunsDataIsDeletedOnlyIfAskedAndAsFarAsNothingNeedsIt() {
        var spec = new LearnSpec("corpus", "set", Recipe.named("quick"), 1);
        gateway.answer(
                "GET /v1/runs/run",
                new Run("run", 0, RunStatus.FAILED, Stage.PREPARE, "m", spec, null, null, List.of(), null, 1L));
        gateway.answer("DELETE /v1/runs/run", Map.of());
        gateway.answer("DELETE /v1/question-sets/set", Map.of());
        gateway.on("DELETE /v1/corpora/corpus", _ -> ScriptedGateway.Answer.error(409, "Another set is about it."));

        assertThat(cli.run("runs", "delete", "run").out()).isEqualTo("Deleted run.\n");
        Cli.Outcome withData = cli.run("runs", "delete", "run", "--with-data", "--json");

        assertThat(withData.out()).isEqualTo("{\"deleted\":[\"run\",\"set\"]}\n");
        assertThat(withData.err()).contains("Another set is about it.");
        assertThat(cli.run("corpora", "delete", "corpus").status()).isEqualTo(2);
    }

    @Test
    void aCorrectedRecordComesFromAFileAndTheGatewaysWarningIsShown() throws IOException {
        String route = "POST /v1/dead-letters/dead_1/replay";
        gateway.answer(route, new ListedLetter.Replayed("dead_1", "questions", "key", "run", "It has ended."));
        Path value = Files.writeString(cli.data.resolve("value.json"), "{}\r\n", StandardCharsets.UTF_16);

        assertThat(cli.run("dead-letters", "replay", "dead_1", "--value", cli.data.resolve("absent"))
                        .status())
                .isEqualTo(2);
        Cli.Outcome outcome = cli.run("dead-letters", "replay", "dead_1", "--value", value);

        assertThat(outcome.err()).contains("warning: It has ended.");
        assertThat(gateway.requests(route)).map(ScriptedGateway.Request::body).containsExactly("{\"value\":\"{}\"}");
    }

    @Test
    void anUploadIsDeletedEvenIfItsCommandFails() {
        gateway.answer("POST /v1/files", new StoredFile("file", 0, "name", 1, StoredFile.Purpose.PAGES));
        gateway.answer("DELETE /v1/files/file", Map.of());
        gateway.on("POST /v1/corpora", _ -> ScriptedGateway.Answer.error(400, "Bad pages."));

        assertThat(cli.run("run", cli.data).err()).contains("Bad pages.");

        assertThat(gateway.requests("DELETE /v1/files/file")).hasSize(1);
    }
}
