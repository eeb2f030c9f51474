package io.querysmith.platform.kafka;

import io.querysmith.platform.PlatformException;
import io.querysmith.platform.process.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real single-node KRaft broker on loopback, inside the calling JVM. */
public final class KafkaBroker implements AutoCloseable {

    private static final int NODE_ID = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;

    private KafkaBroker(KafkaRaftServer server) {
        this.server = server;
    }

    public static KafkaBroker start(Path data, int port, int controllerPort) {
        return start(data, settings(data, port, controllerPort));
    }

    private static KafkaBroker start(Path data, Map<?, ?> settings) {
        if (!Files.exists(data.resolve("meta.properties"))) {
            format(data);
        }
        var server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
        server.startup();
        return new KafkaBroker(server);
    }

    /**
     * Runs the broker as a process of its own. Arguments: data folder, port, controller port, and optionally a file of
     * properties that override its settings.
     */
    public static void main(String[] arguments) throws IOException {
        Path data = Path.of(arguments[0]);
        var settings = new Properties();
        settings.putAll(settings(data, Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2])));
        if (arguments.length > 3) {
            try (Reader overrides = Files.newBufferedReader(Path.of(arguments[3]))) {
                settings.load(overrides);
            }
        }
        KafkaBroker broker = start(data, settings);
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        broker.server.awaitShutdown();
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static void format(Path data) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(NODE_ID)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(data.toString())
                    .setMetadataLogDirectory(data.toString())
                    .setControllerListenerName(CONTROLLER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        } catch (Exception e) {
            throw new PlatformException("Cannot prepare Kafka's folder " + data + ": " + e.getMessage(), e);
        }
    }

    private static Map<String, Object> settings(Path data, int port, int controllerPort) {
        String controller = Ports.HOST + ":" + controllerPort;
        return Map.ofEntries(
                Map.entry("process.roles", "broker,controller"),
                Map.entry("node.id", NODE_ID),
                Map.entry("log.dirs", data.toString()),
                Map.entry("listeners", "PLAINTEXT://%s:%s,%s://%s".formatted(Ports.HOST, port, CONTROLLER, controller)),
                Map.entry("controller.listener.names", CONTROLLER),
                Map.entry("controller.quorum.voters", NODE_ID + "@" + controller),
                Map.entry("auto.create.topics.enable", false),
                Map.entry("offsets.topic.num.partitions", 1),
                Map.entry("offsets.topic.replication.factor", "1"),
                Map.entry("transaction.state.log.num.partitions", 1),
                Map.entry("transaction.state.log.replication.factor", "1"),
                Map.entry("transaction.state.log.min.isr", 1),
                Map.entry("group.initial.rebalance.delay.ms", 0),
                // After a crash the broker cannot register again until its old session has expired.
                Map.entry("broker.session.timeout.ms", 3000),
                Map.entry("broker.heartbeat.interval.ms", 500),
                // The defaults write to disk twice a second when idle, and reserve 128 MB for compaction.
                Map.entry("metadata.max.idle.interval.ms", 0),
                Map.entry("log.cleaner.dedupe.buffer.size", 4L << 20),
                Map.entry("num.network.threads", 2),
                Map.entry("num.io.threads", 4));
    }
}
