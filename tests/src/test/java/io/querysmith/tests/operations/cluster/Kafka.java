package io.querysmith.tests.operations.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.kafka.KafkaProgram;
import io.querysmith.platform.process.Ports;
import io.querysmith.tests.operations.manifest.Manifests;
import io.querysmith.tests.operations.manifest.Trees;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialAlteration;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/**
 * A real broker, set up as Strimzi would from the manifests: their listener with TLS and SCRAM, their users with their
 * rights, and their topics. It is one broker, and so keeps one copy of each record.
 */
public final class Kafka {
    private static final int SCRAM_ITERATIONS = 4096;

    private final Manifests manifests;
    private final SecretStore secrets;
    private final String address;
    private final int port;
    private final int operatorPort;
    private final Certificate certificate;
    private final Container container;

    Kafka(Manifests manifests, Node node) throws IOException {
        this.manifests = manifests;
        this.secrets = node.secrets();
        JsonNode kafka = manifests.only("Kafka");
        JsonNode listener = kafka.at("/spec/kafka/listeners/0");
        assertThat(listener.get("tls").asBoolean()).isTrue();
        assertThat(listener.at("/authentication/type").asText()).isEqualTo("scram-sha-512");
        assertThat(kafka.at("/spec/kafka/authorization/type").asText()).isEqualTo("simple");

        Path folder = Files.createDirectory(node.folder().resolve("kafka"));
        String host = Manifests.nameOf(kafka) + "-kafka-bootstrap";
        Ports ports = new Ports();
        address = node.dns().register(host);
        port = listener.get("port").asInt();
        operatorPort = ports.next();
        certificate = Certificate.issue(folder, host, address);
        secrets.create(Manifests.nameOf(kafka) + "-cluster-ca-cert", Map.of("ca.crt", certificate.certificate()));

        int controllerPort = ports.next();
        Path settings = folder.resolve("broker.properties");
        try (Writer file = Files.newBufferedWriter(settings)) {
            brokerSettings(controllerPort).store(file, null);
        }
        container = node.container(
                KafkaProgram.NAME,
                () -> {
                    ProcessBuilder broker = new KafkaProgram(new Home(folder), operatorPort, controllerPort).prepare();
                    broker.command().add(settings.toString());
                    return broker;
                },
                _ -> answers());
    }

    public Container container() {
        return container;
    }

    /** The operator's own listener, which has no TLS and allows everything. */
    public String operatorBootstrapServers() {
        return Ports.HOST + ":" + operatorPort;
    }

    /** How a client connects as one of the manifests' KafkaUsers. */
    public Map<String, Object> clientSettings(String user) {
        return new HashMap<>(Map.of(
                "bootstrap.servers",
                address + ":" + port,
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "SCRAM-SHA-512",
                "sasl.jaas.config",
                secrets.get(user, "sasl.jaas.config"),
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.certificates",
                certificate.certificate()));
    }

    /** The work of Strimzi's user and topic operators. */
    void reconcile() throws ExecutionException, InterruptedException {
        List<JsonNode> users = manifests.all("KafkaUser");
        try (Admin admin = operator()) {
            admin.alterUserScramCredentials(
                            users.stream().map(this::createPassword).toList())
                    .all()
                    .get();
            admin.createAcls(users.stream().flatMap(Kafka::rightsOf).toList())
                    .all()
                    .get();
            admin.createTopics(manifests.all("KafkaTopic").stream()
                            .map(Kafka::topicOf)
                            .toList())
                    .all()
                    .get();
        }
    }

    private Properties brokerSettings(int controllerPort) {
        String clients = "OPERATOR://%s,SASL_SSL://%s:%d".formatted(operatorBootstrapServers(), address, port);
        var settings = new Properties();
        settings.put("listeners", "%s,CONTROLLER://%s:%d".formatted(clients, Ports.HOST, controllerPort));
        settings.put("listener.security.protocol.map", "OPERATOR:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "OPERATOR");
        settings.put("sasl.enabled.mechanisms", "SCRAM-SHA-512");
        settings.put("listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config", loginModule(""));
        settings.put("ssl.keystore.type", "PEM");
        settings.put("ssl.keystore.key", certificate.privateKey());
        settings.put("ssl.keystore.certificate.chain", certificate.certificate());
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        settings.put("super.users", "User:ANONYMOUS");
        return settings;
    }

    private Admin operator() {
        return Admin.create(Map.of("bootstrap.servers", operatorBootstrapServers()));
    }

    private boolean answers() {
        if (!Ports.isListening(operatorPort)) {
            return false;
        }
        try (Admin admin = operator()) {
            return admin.describeCluster()
                    .nodes()
                    .toCompletionStage()
                    .handle((nodes, failure) -> failure == null && !nodes.isEmpty())
                    .toCompletableFuture()
                    .join();
        }
    }

    private UserScramCredentialAlteration createPassword(JsonNode user) {
        String name = Manifests.nameOf(user);
        String password = secrets.newPassword();
        String login = loginModule(" username=\"%s\" password=\"%s\"".formatted(name, password));
        secrets.create(name, Map.of("password", password, "sasl.jaas.config", login));
        return new UserScramCredentialUpsertion(
                name, new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, SCRAM_ITERATIONS), password);
    }

    private static String loginModule(String options) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required" + options + ";";
    }

    private static Stream<AclBinding> rightsOf(JsonNode user) {
        String principal = "User:" + Manifests.nameOf(user);
        return user.at("/spec/authorization/acls").valueStream().flatMap(acl -> {
            Map<String, String> resource = Trees.strings(acl.get("resource"));
            var pattern = new ResourcePattern(
                    ResourceType.fromString(resource.get("type")),
                    resource.get("name"),
                    "prefix".equals(resource.get("patternType")) ? PatternType.PREFIXED : PatternType.LITERAL);
            return Trees.texts(acl.get("operations")).stream()
                    .map(AclOperation::fromString)
                    .map(operation -> new AclBinding(
                            pattern, new AccessControlEntry(principal, "*", operation, AclPermissionType.ALLOW)));
        });
    }

    private static NewTopic topicOf(JsonNode topic) {
        return new NewTopic(
                        Manifests.nameOf(topic), topic.at("/spec/partitions").asInt(), (short) 1)
                .configs(Trees.strings(topic.at("/spec/config")));
    }
}
