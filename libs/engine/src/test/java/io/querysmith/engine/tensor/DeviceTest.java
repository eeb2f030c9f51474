package io.querysmith.engine.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.engine.EngineException;
import io.querysmith.engine.InsufficientMemoryException;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.TestDevice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceTest {
    /** An operator that makes a tensor from nothing, and so on the CPU unless it is told otherwise. */
    private static final Pattern FACTORY = Pattern.compile(
            "torch\\.(tensor|zeros|ones|empty|full|arange|linspace|eye|rand|randn|randint)\\((?<arguments>([^()]|\\(([^()]|\\([^()]*\\))*\\))*)\\)");

    @Test
    void aListNamesOneDeviceForEachReplica() {
        assertThat(Device.listOf("cuda, cuda:1")).map(Device::name).containsExactly("cuda:0", "cuda:1");
        assertThat(Device.listOf("cpu,cpu")).containsExactly(Device.CPU, Device.CPU);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"gpu | 'gpu' is not a device", "cuda:0, | '' is not a device", "cpu,cuda | mixes the CPU"})
    void anythingElseIsRefused(String names, String cause) {
        assertThatThrownBy(() -> Device.listOf(names)).hasMessageContaining(cause);
    }

    @Test
    void aGpuThatIsNotThereIsAnErrorAndNotTheCpu() {
        assertThatThrownBy(() -> Torch.start(new Device("cuda:63"), 1))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll("cuda:63 cannot be used", "QUERYSMITH_DEVICE=cpu");
    }

    @Test
    void runningOutOfMemoryIsToldFromOtherFaultsAndLeavesTheDeviceUsable() {
        try (Scope scope = TestDevice.TORCH.scope()) {
            assertThatThrownBy(() -> scope.call(Torch.OPS, "ones", new long[] {1L << 50}, scope.device()))
                    .isInstanceOf(InsufficientMemoryException.class);
            assertThatThrownBy(() -> scope.call(Torch.OPS, "ones", new long[] {-1}, scope.device()))
                    .isInstanceOf(EngineException.class);
            assertThat(scope.call(Torch.OPS, "ones", new long[] {2}, scope.device())
                            .toFloats())
                    .containsExactly(1, 1);
        }
    }

    /** On a CPU nothing else would show this mistake. */
    @Test
    void everyTensorThatAScriptMakesIsToldItsDevice() throws IOException {
        List<String> calls = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/resources"))) {
            for (Path script : files.filter(file -> file.toString().endsWith(".torchscript"))
                    .toList()) {
                FACTORY.matcher(Files.readString(script)).results().forEach(call -> calls.add(call.group()));
            }
        }

        assertThat(calls).hasSizeGreaterThan(10).allMatch(call -> call.contains("device="));
    }
}
