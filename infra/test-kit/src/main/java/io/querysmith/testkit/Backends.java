package io.querysmith.testkit;

import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.kafka.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/**
 * Gives a service's tests a real broker with the topics, a real database and a temporary home. They are containers
 * where a Docker engine answers, and the local platform's own otherwise.
 */
public final class Backends implements QuarkusTestResourceLifecycleManager {

    private record Running(Home home, Servers servers) {}

    private @Nullable Running running;

    @Override
    public Map<String, String> start() {
        try {
            Home home = new Home(Files.createTempDirectory("querysmith-test"));
            Servers servers = ContainerServers.engineAnswers() ? new ContainerServers() : new LocalServers(home);
            running = new Running(home, servers);
            Topics.createMissing(servers.bootstrapServers());
            return Map.of(
                    "kafka.bootstrap.servers", servers.bootstrapServers(),
                    "quarkus.datasource.jdbc.url", servers.jdbcUrl(),
                    "quarkus.datasource.username", servers.username(),
                    "quarkus.datasource.password", servers.password(),
                    // Only the real environment is looked up under both spellings.
                    "QUERYSMITH_HOME", home.root().toString(),
                    "querysmith.home", home.root().toString());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("Cannot start the test's broker and database", e);
        }
    }

    /** Fills each field of type {@link TopicProbe} in a test. */
    @Override
    public void inject(TestInjector injector) {
        if (running != null) {
            injector.injectIntoFields(
                    new TopicProbe(running.servers().bootstrapServers()),
                    new TestInjector.MatchesType(TopicProbe.class));
        }
    }

    @Override
    public void stop() {
        if (running == null) {
            return;
        }
        try {
            running.servers().stop();
            PathUtils.deleteDirectory(running.home().root());
            running = null;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("Cannot stop the test's broker and database", e);
        }
    }
}
