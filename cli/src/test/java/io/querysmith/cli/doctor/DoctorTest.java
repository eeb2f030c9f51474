package io.querysmith.cli.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.cli.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest {
    private static final Machine LAPTOP = new Machine(16_000_000_000L, 8, false, List.of());

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();

    @Test
    void aBusyPortFailsUntilItIsFreeAndNothingIsWritten() throws IOException {
        try (var busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            environment.put("QUERYSMITH_PORT", Integer.toString(busy.getLocalPort()));

            assertThat(check("ports", LAPTOP))
                    .matches(found -> found.status() == Diagnosis.Status.FAILED
                            && found.message().contains("QUERYSMITH_PORT"));
        }
        assertThat(check("ports", LAPTOP).status()).isEqualTo(Diagnosis.Status.OK);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"2, FAILED", "4, WARNING", "16, OK"})
    void memoryIsHeldToWhatARunNeeds(long gigabytes, Diagnosis.Status status) {
        assertThat(check("memory", new Machine(gigabytes * 1_000_000_000, 2, true, List.of()))
                        .status())
                .isEqualTo(status);
    }

    @Test
    void aGpuThatIsNamedMustBeThereAndOneThatIsThereShouldBeUsed() {
        var workstation = new Machine(LAPTOP.memoryBytes(), 8, true, List.of("A GPU"));
        assertThat(check("gpu", workstation).status()).isEqualTo(Diagnosis.Status.WARNING);

        environment.put("QUERYSMITH_DEVICE", "cuda");
        assertThat(check("gpu", LAPTOP).message()).contains("finds no GPU");
        assertThat(check("gpu", workstation).message()).contains("PYTORCH_LIBRARY_PATH");
    }

    @Test
    void aBadSettingFailsItsCheckAlone() throws IOException {
        environment.put("QUERYSMITH_PORT", "eighty");
        environment.put(
                "QUERYSMITH_MODEL_CACHE",
                Files.createFile(folder.resolve("a file")).toString());

        assertThat(check("ports", LAPTOP).message()).contains("'eighty'");
        assertThat(check("model cache", LAPTOP).message()).contains("No model can be downloaded");
        assertThat(check("java", LAPTOP).status()).isEqualTo(Diagnosis.Status.OK);
    }

    private Diagnosis check(String name, Machine machine) {
        environment.put("QUERYSMITH_HOME", folder.resolve("home").toString());
        return new Doctor(new Settings(environment, folder), machine)
                .examine().stream()
                        .filter(found -> found.name().equals(name))
                        .findFirst()
                        .orElseThrow();
    }
}
