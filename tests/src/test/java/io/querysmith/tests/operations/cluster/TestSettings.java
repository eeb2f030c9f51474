package io.querysmith.tests.operations.cluster;

import io.querysmith.platform.Service;
import io.querysmith.tests.operations.manifest.Manifests;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Everything that the pods are given beyond their manifests and what a cluster would supply, and why. */
final class TestSettings {
    /** Fourteen JVMs start on what may be two cores: these only spare them work. */
    static final String JVM_FLAGS = "-XX:TieredStopAtLevel=1 -XX:MetaspaceSize=256m -Xms128m"
            + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

    /** This volume is DJL's usual cache instead of an empty one, which saves unpacking 450 MB for each trainer. */
    static final String NATIVE_LIBRARIES_VOLUME = "native-libraries";

    static final Path NATIVE_LIBRARIES = Path.of(System.getProperty("user.home"), ".djl.ai");

    private TestSettings() {}

    static Map<String, String> environment(Service service, URI collector) {
        Map<String, String> environment = new HashMap<>();
        // What the tracing component sets, with a collector on this machine.
        Manifests.of("example").workload(service).environment().forEach((name, value) -> {
            if (name.startsWith("QUARKUS_OTEL_")) {
                environment.put(name, value);
            }
        });
        environment.put("QUARKUS_OTEL_EXPORTER_OTLP_ENDPOINT", collector.toString());
        // A dead replica's partitions are taken up sooner.
        environment.put("MP_MESSAGING_CONNECTOR_SMALLRYE_KAFKA_SESSION_TIMEOUT_MS", "6000");
        environment.put("MP_MESSAGING_CONNECTOR_SMALLRYE_KAFKA_HEARTBEAT_INTERVAL_MS", "1000");
        if (service.hasDatabase()) {
            // A dead replica's jobs are taken up sooner.
            environment.put("QUERYSMITH_JOBS_LEASE", "PT6S");
        }
        if (service == Service.TRAINER) {
            // Threads that compete for a core are slower than one, and fp32 is the same on every machine.
            environment.put("QUERYSMITH_TRAINER_THREADS", "1");
            environment.put("QUERYSMITH_TRAINER_PRECISION", "fp32");
            // So that a short training can be caught half-way.
            environment.put("QUERYSMITH_TRAINER_REPORT_INTERVAL", "PT0.1S");
            environment.put("QUERYSMITH_TRAINER_TRAINING_STEPS_BETWEEN_SAVES", "20");
        }
        return environment;
    }
}
