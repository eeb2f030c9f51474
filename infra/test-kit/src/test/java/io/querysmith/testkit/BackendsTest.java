package io.querysmith.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class BackendsTest {

    private static final Backends BACKENDS = new Backends();
    private static Map<String, String> settings;
    private static TopicProbe probe;

    @BeforeAll
    static void start() {
        Logger.getLogger("").setLevel(Level.WARNING);
        settings = BACKENDS.start();
        probe = new TopicProbe(settings.get("kafka.bootstrap.servers"));
    }

    @AfterAll
    static void stoppingRemovesTheHome() {
        BACKENDS.stop();
        assertThat(Path.of(settings.get("QUERYSMITH_HOME"))).doesNotExist();
    }

    @Test
    void recordsOfOneKeyAreListedInTheOrderSent() {
        List<RunEvent> events = List.of(
                RunEvent.of("run", new RunEvent.Started("model")),
                RunEvent.of("run", new RunEvent.ModelReady("model", 1024, false)));

        probe.sendAll(Topic.RUN_EVENTS, events);

        assertThat(probe.list(Topic.RUN_EVENTS)).isEqualTo(events);
    }

    @Test
    void rawBytesArriveUnchanged() {
        byte[] poison = "{not json".getBytes(UTF_8);

        probe.sendBytes(Topic.QUERIES, "key", poison);

        assertThat(probe.listBytes(Topic.QUERIES)).containsExactly(poison);
    }

    @Test
    void anUntouchedTopicIsEmpty() {
        assertThat(probe.list(Topic.DEAD_LETTERS)).isEmpty();
    }

    @Test
    void theDatabaseAcceptsTheGivenCredentials() throws SQLException {
        try (var connection = DriverManager.getConnection(
                settings.get("quarkus.datasource.jdbc.url"),
                settings.get("quarkus.datasource.username"),
                settings.get("quarkus.datasource.password"))) {
            assertThat(connection.getMetaData().getDatabaseMajorVersion()).isEqualTo(17);
        }
    }
}
