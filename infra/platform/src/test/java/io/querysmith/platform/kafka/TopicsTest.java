package io.querysmith.platform.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.platform.process.Ports;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicsTest {

    @Test
    void anOlderHomeGetsTheRetentionAndTheTimeItWasOffDoesNotCount(@TempDir Path data) throws Exception {
        Ports ports = new Ports();
        int port = ports.next();
        String servers = Ports.HOST + ":" + port;
        Map<String, Object> client = Map.of("bootstrap.servers", servers);
        try (var _ = KafkaBroker.start(data, port, ports.next());
                Admin admin = Admin.create(client);
                var producer = new KafkaProducer<>(client, new StringSerializer(), new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic("questions", 1, (short) 1), new NewTopic("queries", 1, (short) 1)))
                    .all()
                    .get();

            Topics.createMissing(servers);
            for (Topic<?> topic : Topic.all()) {
                await().ignoreExceptions()
                        .untilAsserted(() -> assertThat(settings(admin, topic)).isEqualTo(Topics.settings(topic)));
            }

            long lastUse = Instant.now().minus(Duration.ofDays(20)).toEpochMilli();
            producer.send(new ProducerRecord<>("questions", 0, lastUse, "key", "unread"))
                    .get();
            Topics.createMissing(servers);
            await().untilAsserted(() -> assertThat(settings(admin, Topic.QUESTIONS))
                    .containsEntry(
                            "retention.ms", Long.toString(Duration.ofDays(27).toMillis())));
            assertThat(settings(admin, Topic.QUERIES)).containsEntry("retention.ms", "3600000");
        }
    }

    private static Map<String, String> settings(Admin admin, Topic<?> topic) throws Exception {
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
        return admin.describeConfigs(List.of(resource)).all().get().get(resource).entries().stream()
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    }
}
