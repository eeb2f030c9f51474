package io.querysmith.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.postgres.PostgresProgram;
import io.querysmith.tests.operations.Requests;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What is made through every service and then deleted leaves no blob, and no row in any service's schema. */
@ExtendWith(SharedPlatform.class)
class DeletingTest {

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int PORT_LINE = 3;

    /** The first remembers that a run is over, and the second is swept once more later. */
    private static final String TABLES = """
            select table_schema || '.' || table_name from information_schema.tables
            where table_schema not in ('pg_catalog', 'information_schema') and table_name not in ('ended_run', 'leftover')
            """;

    private final CommandLine querysmith;
    private final Requests api;
    private final Set<Path> blobsBefore;

    DeletingTest(CommandLine querysmith) throws IOException, InterruptedException {
        this.querysmith = querysmith;
        this.api = new Requests(NativeApi.of(querysmith));
        this.blobsBefore = blobs();
        SmallRun.installModel(querysmith.home().resolve("models"));
    }

    @Test
    void aRunGoesWithItsDataOnceItsCheckpointIsNoLongerDeployed(@TempDir Path folder) throws Exception {
        String id = querysmith
                .run(SmallRun.commandOf(12, folder, "--json"))
                .json()
                .get("run_id")
                .asText();
        JsonNode run = api.json("GET", "/v1/runs/" + id, null);
        String checkpoint = run.get("checkpoint").asText();
        String deployment = api.json("POST", "/api/v1/deployments", Map.of("model_name", checkpoint))
                .at("/output/deployed_model")
                .asText();
        assertThat(tablesNaming(checkpoint)).contains("gateway.checkpoint", "trainer.checkpoint");

        assertThat(api.send(409, "DELETE", "/v1/runs/" + id, null))
                .asString(UTF_8)
                .contains(deployment);
        api.json("DELETE", "/api/v1/deployments/" + deployment, null);
        querysmith.run("runs", "delete", id, "--with-data").succeeded();

        awaitNothingLeftOf(
                id,
                checkpoint,
                run.at("/spec/corpus").asText(),
                run.at("/spec/question_set").asText());
    }

    @Test
    void aJobsModelOutlivesItAndThenGoesToo() {
        String file = api.upload("fine-tune", """
                {"messages": [{"role": "user", "content": "how"}, {"role": "assistant", "content": "cure1"}]}
                """);
        String job = tune(SmallRun.MODEL, file);
        String model = api.json("GET", job, null).at("/output/finetuned_output").asText();
        JsonNode run = api.json("GET", "/v1/runs?limit=1", null).at("/data/0");

        api.json("DELETE", job, null);

        api.send(404, "GET", "/v1/runs/" + run.get("id").asText(), null);
        String next = tune(model, file);
        String nextModel =
                api.json("GET", next, null).at("/output/finetuned_output").asText();
        String nextRun =
                api.json("GET", "/v1/runs?limit=1", null).get("first_id").asText();
        for (String path :
                List.of("/v1/models/" + nextModel, "/v1/runs/" + nextRun, "/v1/models/" + model, "/v1/files/" + file)) {
            api.json("DELETE", path, null);
        }
        awaitNothingLeftOf(run.get("id").asText(), run.get("checkpoint").asText(), nextRun, model, nextModel);
    }

    /** Gives the path of the job, which has succeeded. */
    private String tune(String model, String file) {
        var order = Map.of(
                "model",
                model,
                "training_file_ids",
                List.of(file),
                "training_type",
                "efficient_sft",
                "hyper_parameters",
                Map.of("n_epochs", 2));
        String job = "/api/v1/fine-tunes/"
                + api.json("POST", "/api/v1/fine-tunes", order)
                        .at("/output/job_id")
                        .asText();
        JsonNode ended = await().atMost(PATIENCE)
                .until(
                        () -> api.json("GET", job, null).get("output"),
                        now -> now.get("status").asText().matches("SUCCEEDED|FAILED"));
        assertThat(ended.get("status").asText()).as("%s", ended).isEqualTo("SUCCEEDED");
        return job;
    }

    private void awaitNothingLeftOf(String... names) {
        await().atMost(PATIENCE).ignoreException(UncheckedIOException.class).untilAsserted(() -> {
            assertThat(blobs()).allMatch(blobsBefore::contains);
            assertThat(tablesNaming(String.join("|", names))).isEmpty();
        });
    }

    private Set<Path> blobs() throws IOException {
        try (Stream<Path> paths =
                Files.walk(Files.createDirectories(querysmith.home().resolve("blobs")))) {
            return paths.filter(Files::isRegularFile).collect(toSet());
        }
    }

    private List<String> tablesNaming(String pattern) throws IOException, SQLException {
        var home = new Home(querysmith.home());
        String port = Files.readAllLines(home.postgresData().resolve("postmaster.pid"))
                .get(PORT_LINE);
        List<String> found = new ArrayList<>();
        try (Connection database = DriverManager.getConnection(
                        "jdbc:postgresql://127.0.0.1:" + port + "/postgres",
                        PostgresProgram.USER,
                        home.postgresPassword());
                ResultSet tables = database.createStatement().executeQuery(TABLES)) {
            while (tables.next()) {
                String query =
                        "select from %s as entry where entry::text ~ '%s'".formatted(tables.getString(1), pattern);
                if (database.createStatement().executeQuery(query).next()) {
                    found.add(tables.getString(1));
                }
            }
        }
        return found;
    }
}
