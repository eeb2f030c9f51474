package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.testkit.Backends;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.junit.jupiter.api.Test;

/** Fills a schema of its own as an earlier version did, and migrates it as the gateway does. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
class MigrationTest {
    private static final String SCHEMA = "earlier";
    private static final String VERSION_1_ROWS = """
            insert into api_key values ('key_1', default, now(), 'ci', 'qs_0123', 'hash', false, null);
            insert into file values ('file_1', default, now(), 'pages.jsonl', 1, 'PAGES');
            insert into corpus values ('corpus_1', default, now(), 'help', 1, 1, 'blob', 0, null, '[]');
            insert into question_set values ('questions_1', default, now(), 'corpus_1', 1, 'a', 1, 'b', 1, 'c', '[]');
            insert into run values ('run_1', default, now(), '{}', '{}', null);
            """;

    @Inject
    Flyway gateways;

    @Inject
    BlobStore blobs;

    @Test
    void whatWasStoredBeforeWorkspacesGoesToTheDefaultOne() throws SQLException {
        String imported = Ids.random(Checkpoint.ID_PREFIX);
        blobs.put(Checkpoint.blobKey(imported, Checkpoint.ADAPTER_CONFIG), Content.ofText("{}"));
        flyway(SCHEMA).target("1.1").load().migrate();

        try (Connection database = flyway(SCHEMA).getDataSource().getConnection();
                Statement sql = database.createStatement()) {
            database.setSchema(SCHEMA);
            sql.execute(VERSION_1_ROWS);

            flyway(SCHEMA).load().migrate();

            assertThat(Stream.of("api_key", "file", "corpus", "question_set", "run", "checkpoint")
                            .flatMap(table -> idsInDefault(sql, table).stream()))
                    .contains("key_1", "file_1", "corpus_1", "questions_1", "run_1", imported);
        }
    }

    @Test
    void aTunedModelTakesItsSettingsFromItsRunAndThenOutlivesIt() throws SQLException {
        String schema = "before_deleting";
        flyway(schema).target("7.2").load().migrate();
        try (Connection database = flyway(schema).getDataSource().getConnection();
                Statement sql = database.createStatement()) {
            database.setSchema(schema);
            sql.execute("""
                    insert into run values ('run_1', default, now(), '{"hyperparameters":{"epochs":3}}', '{}', null, 'default');
                    insert into tuned_model values ('model_1', default, now(), 'default', 'mine', 'ckpt_1', 'base', 'run_1');
                    """);

            flyway(schema).load().migrate();

            sql.execute("delete from run");
            ResultSet model = sql.executeQuery("select hyperparameters from tuned_model");
            assertThat(model.next()).isTrue();
            assertThat(model.getString(1)).isEqualTo("{\"epochs\":3}");
        }
    }

    /** With connections of its own, since the pool's must stay in the gateway's schema. */
    private FluentConfiguration flyway(String schema) {
        Config config = ConfigProvider.getConfig();
        return Flyway.configure()
                .configuration(gateways.getConfiguration())
                .dataSource(
                        config.getValue("quarkus.datasource.jdbc.url", String.class),
                        config.getValue("quarkus.datasource.username", String.class),
                        config.getValue("quarkus.datasource.password", String.class))
                .schemas(schema)
                .defaultSchema(schema);
    }

    private static List<String> idsInDefault(Statement sql, String table) {
        try (ResultSet row =
                sql.executeQuery("select array(select id from " + table + " where workspace_id = 'default')")) {
            row.next();
            return List.of((String[]) row.getArray(1).getArray());
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }
}
