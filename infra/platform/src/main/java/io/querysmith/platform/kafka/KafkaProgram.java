package io.querysmith.platform.kafka;

import io.querysmith.platform.PlatformException;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.process.JavaCommand;
import io.querysmith.platform.process.Ports;
import io.querysmith.platform.process.Program;
import java.lang.System.Logger.Level;
import java.util.List;

/** {@link KafkaBroker} in a JVM of its own, which is ready when it has the topics. */
public record KafkaProgram(Home home, int port, int controllerPort) implements Program {

    public static final String NAME = "kafka";

    private static final System.Logger LOG = System.getLogger(KafkaProgram.class.getName());

    @Override
    public String name() {
        return NAME;
    }

    public String bootstrapServers() {
        return Ports.HOST + ":" + port;
    }

    @Override
    public ProcessBuilder prepare() {
        return JavaCommand.of(
                home,
                List.of(
                        JavaCommand.QUICK_START,
                        "-Xmx512m",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                        "-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info"),
                "-cp",
                System.getProperty("java.class.path"),
                KafkaBroker.class.getName(),
                home.kafkaData().toString(),
                Integer.toString(port),
                Integer.toString(controllerPort));
    }

    @Override
    public boolean isReady(Process process) throws InterruptedException {
        if (!Ports.isListening(port)) {
            return false;
        }
        try {
            Topics.createMissing(bootstrapServers());
            return true;
        } catch (PlatformException e) {
            LOG.log(Level.WARNING, e.getMessage());
            return false;
        }
    }
}
