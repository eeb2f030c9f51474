package io.querysmith.cli.doctor;

import io.querysmith.cli.Settings;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.document.Tesseract;
import io.querysmith.platform.LocalPlatform;
import io.querysmith.platform.PlatformStatus;
import io.querysmith.platform.process.Ports;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.io.file.PathUtils;

/** Checks that a local platform could run here. It starts nothing, and writes nothing. */
record Doctor(Settings settings, Machine machine) {
    private static final long GB = 1_000_000_000;

    /** The idle platform takes half of this. */
    private static final long LEAST_MEMORY = 3 * GB;

    private static final long AMPLE_MEMORY = 6 * GB;

    /** PostgreSQL, libtorch, the default model and the caches of classes take most of this. */
    private static final long LEAST_DISK = 3 * GB;

    private static final long AMPLE_DISK = 10 * GB;

    private interface Check {
        Diagnosis of(String name) throws IOException;
    }

    List<Diagnosis> examine() {
        return List.of(
                run("java", name -> Diagnosis.ok(name, Runtime.version() + " in " + System.getProperty("java.home"))),
                run("memory", this::memory),
                run("disk", this::disk),
                run("ports", this::port),
                run("gpu", this::gpu),
                run("model cache", this::modelCache),
                run(
                        "ocr",
                        name -> Tesseract.installed()
                                .map(found ->
                                        Diagnosis.ok(name, found.program() + " reads scans in " + found.languages()))
                                .orElse(Diagnosis.warning(
                                        name, "Scanned pages cannot be read. If you have any, install Tesseract."))));
    }

    private static Diagnosis run(String name, Check check) {
        try {
            return check.of(name);
        } catch (IOException | InvalidInputException e) {
            return Diagnosis.failed(name, String.valueOf(e.getMessage()));
        }
    }

    private Diagnosis memory(String name) {
        return against(
                name,
                machine.memoryBytes(),
                LEAST_MEMORY,
                AMPLE_MEMORY,
                "in all",
                "Use a larger machine, or set QUERYSMITH_URL.");
    }

    private Diagnosis disk(String name) throws IOException {
        Path home = settings.home().root();
        Path nearest = nearestExisting(home);
        if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
            return Diagnosis.failed(
                    name, "You may not write to %s. Set QUERYSMITH_HOME to another folder.".formatted(home));
        }
        long free = Files.getFileStore(nearest).getUsableSpace();
        return against(name, free, LEAST_DISK, AMPLE_DISK, "free for " + home, "Make room, or set QUERYSMITH_HOME.");
    }

    private Diagnosis port(String name) throws IOException {
        Optional<URI> elsewhere = settings.url();
        if (elsewhere.isPresent()) {
            return Diagnosis.ok(name, "None is needed, since QUERYSMITH_URL is " + elsewhere.get());
        }
        Optional<PlatformStatus> running = new LocalPlatform(settings.home()).status();
        if (running.isPresent()) {
            return Diagnosis.ok(
                    name, "This home's platform is up at " + running.get().url());
        }
        int port = settings.port();
        return Ports.isFree(port)
                ? Diagnosis.ok(name, port + " is free, and the others are chosen at each start")
                : Diagnosis.failed(name, port + " is in use. Stop what listens there, or set QUERYSMITH_PORT.");
    }

    private Diagnosis gpu(String name) {
        String device = settings.value("QUERYSMITH_DEVICE").orElse("cpu");
        String gpus = String.join("; ", machine.gpus());
        if (!device.startsWith("cuda")) {
            String cpu =
                    "Training runs on %d cores, in %s".formatted(machine.cores(), machine.hasBf16() ? "bf16" : "fp32");
            return gpus.isEmpty()
                    ? Diagnosis.ok(name, "None, and none is needed. " + cpu)
                    : Diagnosis.warning(name, "%s is not used. %s. See docs/training.md.".formatted(gpus, cpu));
        }
        if (gpus.isEmpty()) {
            return Diagnosis.failed(
                    name,
                    "QUERYSMITH_DEVICE is %s, but nvidia-smi finds no GPU. Install its driver, or use cpu."
                            .formatted(device));
        }
        return settings.value("PYTORCH_LIBRARY_PATH").isPresent()
                ? Diagnosis.ok(name, gpus)
                : Diagnosis.failed(
                        name, gpus + " needs a libtorch for CUDA in PYTORCH_LIBRARY_PATH. See docs/training.md.");
    }

    private Diagnosis modelCache(String name) throws IOException {
        Optional<String> given = settings.value("QUERYSMITH_MODEL_CACHE");
        Path cache = settings.home().root().resolve(given.orElse("models/.cache"));
        Path nearest = nearestExisting(cache);
        if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
            return Diagnosis.warning(
                    name,
                    "No model can be downloaded to %s. Set QUERYSMITH_MODEL_CACHE to another folder.".formatted(cache));
        }
        long bytes = Files.isDirectory(cache) ? PathUtils.sizeOfDirectory(cache) : 0;
        return Diagnosis.ok(
                name,
                bytes == 0
                        ? cache + " is empty, so the first run downloads its model"
                        : gigabytes(bytes) + " in " + cache);
    }

    private static Diagnosis against(String name, long bytes, long least, long ample, String what, String remedy) {
        String found = gigabytes(bytes) + " " + what;
        if (bytes < least) {
            return Diagnosis.failed(name, "%s, and a run needs %s. %s".formatted(found, gigabytes(least), remedy));
        }
        return bytes < ample
                ? Diagnosis.warning(name, "%s is enough for small models only. %s".formatted(found, remedy))
                : Diagnosis.ok(name, found);
    }

    private static Path nearestExisting(Path path) {
        Path parent = path.getParent();
        return Files.exists(path) || parent == null ? path : nearestExisting(parent);
    }

    private static String gigabytes(long bytes) {
        return String.format(Locale.ROOT, "%.1f GB", (double) bytes / GB);
    }
}
