package io.querysmith.platform;

import static io.querysmith.platform.process.JavaCommand.QUICK_START;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The seven services, and what each needs from the machine. */
public enum Service {
    GATEWAY("gateway"),
    ROLLOUT("rollout-service"),
    SEARCH("search-service"),
    SCORING("scoring-service"),
    DATASET("dataset-service"),
    TRAINER("trainer-service"),
    EVAL("eval-service");

    private static final String LARGE_HEAP = "-XX:MaxRAMPercentage=25";

    private final String folder;

    Service(String folder) {
        this.folder = folder;
    }

    /** The module's folder, which also names the process and its log. */
    public String folder() {
        return folder;
    }

    public boolean hasDatabase() {
        return this != SEARCH && this != SCORING;
    }

    /** Of two limits on the heap, the later holds. */
    public List<String> jvmFlags() {
        Stream<String> heap =
                Stream.ofNullable(System.getenv("QUERYSMITH_HEAP_" + name())).map("-Xmx"::concat);
        return Stream.concat(usualFlags().stream(), heap).toList();
    }

    private List<String> usualFlags() {
        return switch (this) {
            // Lucene's inner loops and vector code need the optimising compiler.
            case SEARCH -> List.of(LARGE_HEAP, "--add-modules", "jdk.incubator.vector");
            case TRAINER -> List.of(QUICK_START, LARGE_HEAP, "-DOPT_OUT_TRACKING=true", "-Dai.djl.offline=true");
            case GATEWAY, ROLLOUT, EVAL -> List.of(QUICK_START, LARGE_HEAP);
            case SCORING, DATASET -> List.of(QUICK_START, "-Xmx512m");
        };
    }

    /** Variables that hold unless the user has set them. */
    public Map<String, String> defaultEnvironment() {
        return switch (this) {
            // The user of a local platform is its operator, and may name any model server.
            case GATEWAY -> Map.of("MALLOC_ARENA_MAX", "2", "QUERYSMITH_GATEWAY_MODEL_HOSTS", "*");
            case TRAINER -> trainerEnvironment();
            default -> Map.of("MALLOC_ARENA_MAX", "2");
        };
    }

    /** It is a file, because the benchmarks run in it too. */
    private static Map<String, String> trainerEnvironment() {
        var variables = new Properties();
        try (InputStream file = Service.class.getResourceAsStream("trainer.env")) {
            variables.load(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return variables.stringPropertyNames().stream().collect(Collectors.toMap(name -> name, variables::getProperty));
    }
}
