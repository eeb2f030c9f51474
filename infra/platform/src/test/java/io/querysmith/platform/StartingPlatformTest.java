package io.querysmith.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.platform.home.PrivateFiles;
import io.querysmith.platform.process.Ports;
import io.querysmith.platform.process.Termination;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartingPlatformTest {

    private TestPlatform local;

    @BeforeEach
    void makeHome(@TempDir Path folder) throws Exception {
        local = new TestPlatform(folder);
    }

    @AfterEach
    void stop() throws Exception {
        local.remove();
    }

    @Test
    void aBusyPortIsNamedWithItsSettingAndNothingStarts() throws Exception {
        try (var _ = new ServerSocket(local.port, 1, InetAddress.ofLiteral(Ports.HOST))) {
            assertThatThrownBy(local::acquire)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("Port " + local.port, "QUERYSMITH_PORT");
        }
        assertThat(local.platform.stop()).isFalse();
    }

    @Test
    void anUnbuiltServiceIsNamed() throws Exception {
        Files.delete(local.checkout.resolve("eval-service/target/quarkus-app/quarkus-run.jar"));

        assertThatThrownBy(local::acquire).hasMessageContainingAll("eval-service", "is missing");
    }

    @Test
    void aServiceThatCannotStartFailsTheStartAndNamesItsLog() throws Exception {
        local.environment.put(StandInService.CRASH, "yes");

        assertThatThrownBy(local::up)
                .isInstanceOf(PlatformException.class)
                .hasMessageContainingAll(
                        "exited with status 3", local.home.logs().toString());
        assertThat(local.platform.status()).isEmpty();
    }

    @Test
    void thePlatformStopsWithItsLastUserEvenWhileStarting() throws Exception {
        var first = local.acquire();
        var second = local.acquire();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !local.platform.processes().isEmpty());
        List<ProcessHandle> processes = local.everyProcess();

        first.close();
        assertThat(local.platform.status()).isPresent();

        second.close();
        assertThat(processes).noneMatch(Termination::isRunning);
    }

    @Test
    void aPlatformWhoseUsersVanishStopsByItself() throws Exception {
        var _ = local.acquire();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !local.platform.processes().isEmpty());
        List<ProcessHandle> processes = local.everyProcess();

        PathUtils.cleanDirectory(local.home.live().resolve("users"));

        await().atMost(Duration.ofMinutes(1)).until(() -> processes.stream().noneMatch(Termination::isRunning));
        assertThat(local.platform.status()).isEmpty();
    }

    @Test
    void aReusedPidIsNotMistakenForTheSupervisor() throws Exception {
        Process stranger = new ProcessBuilder("cat").start();
        try {
            PrivateFiles.write(local.home.live().resolve("supervisor.pid"), Long.toString(stranger.pid()));

            assertThat(local.platform.stop()).isFalse();
            assertThat(stranger.isAlive()).isTrue();
        } finally {
            stranger.destroy();
        }
    }
}
