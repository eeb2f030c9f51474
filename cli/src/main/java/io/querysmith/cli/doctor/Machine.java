package io.querysmith.cli.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * What the hardware offers.
 *
 * @param memoryBytes a container's limit, if that is lower
 * @param gpus the names of NVIDIA's, in CUDA's order
 */
record Machine(long memoryBytes, int cores, boolean hasBf16, List<String> gpus) {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    static Machine here() throws IOException, InterruptedException {
        var system = (com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        Path processors = Path.of("/proc/cpuinfo");
        return new Machine(
                system.getTotalMemorySize(),
                system.getAvailableProcessors(),
                Files.isReadable(processors) && Files.readString(processors).contains("_bf16"),
                findGpus());
    }

    private static List<String> findGpus() throws InterruptedException {
        try {
            Process query =
                    new ProcessBuilder("nvidia-smi", "--query-gpu=name,memory.total", "--format=csv,noheader").start();
            if (!query.waitFor(PATIENCE) || query.exitValue() != 0) {
                query.destroyForcibly();
                return List.of();
            }
            return query.inputReader(UTF_8).lines().toList();
        } catch (IOException noDriver) {
            return List.of();
        }
    }
}
