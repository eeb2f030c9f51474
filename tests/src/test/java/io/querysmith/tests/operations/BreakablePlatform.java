package io.querysmith.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.querysmith.platform.PlatformStatus;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.process.ProcessStatus;
import io.querysmith.platform.supervisor.LiveState;
import io.querysmith.tests.CommandLine;
import io.querysmith.tests.SmallRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;

/** A local platform for tests to break, on a disk that they can fill. It starts from the {@link OldHome}. */
final class BreakablePlatform implements AutoCloseable {
    /** Shorter waits than the usual ones, and arithmetic that does not depend on which requests share a batch. */
    private static final Map<String, String> SETTINGS = Map.of(
            "QUERYSMITH_JOBS_LEASE",
            "PT5S",
            "MP_MESSAGING_CONNECTOR_SMALLRYE_KAFKA_SESSION_TIMEOUT_MS",
            "6000",
            "MP_MESSAGING_CONNECTOR_SMALLRYE_KAFKA_HEARTBEAT_INTERVAL_MS",
            "1000",
            "QUERYSMITH_ROLLOUT_SEARCH_TIMEOUT",
            "PT3S",
            "QUERYSMITH_ROLLOUT_OUTAGE_LIMIT",
            "PT3M",
            "QUERYSMITH_TRAINER_REPORT_INTERVAL",
            "PT0.1S",
            "QUERYSMITH_TRAINER_TRAINING_STEPS_BETWEEN_SAVES",
            "20",
            "QUERYSMITH_TRAINER_PRECISION",
            "fp32");

    private final Path folder = Files.createTempDirectory("querysmith-faults");
    private final SmallDisk disk;
    private final CommandLine querysmith;

    BreakablePlatform() throws IOException, InterruptedException {
        disk = new SmallDisk(new CommandLine(folder).home());
        querysmith = new CommandLine(folder, SETTINGS, disk.wrapper());
        OldHome.restoreInto(querysmith);
        SmallRun.installModel(home().resolve("models"));
        querysmith.run("up").succeeded();
    }

    CommandLine querysmith() {
        return querysmith;
    }

    SmallDisk disk() {
        return disk;
    }

    Path home() {
        return disk.fromOutside(querysmith.home());
    }

    RunOutcome.Pending startRun() throws IOException {
        return RunOutcome.start(querysmith, folder);
    }

    /** Read from the supervisor's file, since the command takes longer than some of a run's stages. */
    PlatformStatus status() throws IOException {
        return new LiveState(new Home(home())).status().orElseThrow();
    }

    ProcessStatus process(String name) throws IOException {
        return status().processes().stream()
                .filter(process -> process.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    Traffic watchTopics() throws IOException {
        return new Traffic(Map.of("bootstrap.servers", status().kafka()));
    }

    void killOutright(String name) throws IOException {
        assertThat(ProcessHandle.of(process(name).pid()).orElseThrow().destroyForcibly())
                .isTrue();
    }

    void awaitAllRunning() {
        await().atMost(Traffic.PATIENCE).until(() -> status().allRunning());
    }

    @Override
    public void close() throws IOException, InterruptedException {
        querysmith.run("down").succeeded();
        disk.close();
        PathUtils.deleteDirectory(folder);
    }
}
