package io.querysmith.tests.operations;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.platform.kafka.Topics;
import io.querysmith.tests.Checkout;
import io.querysmith.tests.operations.manifest.Manifests;
import io.querysmith.tests.operations.manifest.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A cluster and Compose have the topics that the local platform has, and keep them as long. */
class TopicListsTest {
    private static final Map<String, Map<String, String>> LOCAL =
            Topic.all().stream().collect(toMap(Topic::name, Topics::settings));

    @Test
    void strimziMakesThem() {
        Manifests cpu = Manifests.of("cpu");
        String kafka = Manifests.nameOf(cpu.only("Kafka"));

        assertThat(cpu.all("KafkaTopic").stream()
                        .collect(toMap(Manifests::nameOf, topic -> Trees.strings(topic.at("/spec/config")))))
                .isEqualTo(LOCAL);
        // Strimzi silently passes over an object without this label.
        assertThat(Stream.of("KafkaTopic", "KafkaUser", "KafkaNodePool").flatMap(kind -> cpu.all(kind).stream()))
                .allSatisfy(object -> assertThat(Trees.strings(object.at("/metadata/labels")))
                        .containsEntry("strimzi.io/cluster", kafka));
    }

    @Test
    void theyStayWritableWhileABrokerIsAway() {
        Manifests cpu = Manifests.of("cpu");
        int inSync = cpu.only("Kafka")
                .requiredAt("/spec/kafka/config/min.insync.replicas")
                .asInt();
        int brokers = cpu.only("KafkaNodePool").at("/spec/replicas").asInt();

        assertThat(cpu.all("KafkaTopic"))
                .allSatisfy(
                        topic -> assertThat(topic.at("/spec/replicas").asInt()).isBetween(inSync + 1, brokers));
    }

    @ParameterizedTest
    @CsvSource({"rollout-service, questions", "search-service, queries", "scoring-service, trajectories"})
    void aScaledServiceHasAPartitionForEachReplica(String service, String topic) {
        int mostReplicas = Manifests.of("example")
                .get("ScaledObject", service)
                .at("/spec/maxReplicaCount")
                .asInt();

        assertThat(Manifests.of("cpu")
                        .get("KafkaTopic", topic)
                        .at("/spec/partitions")
                        .asInt())
                .isGreaterThanOrEqualTo(mostReplicas);
    }

    @Test
    void composeMakesThem() throws IOException {
        String script = Files.readString(Checkout.ROOT.resolve("infra/compose/create-topics"));

        assertThat(Pattern.compile("(?m)^(\\S+) (\\d+) (\\d+)$")
                        .matcher(script)
                        .results()
                        .collect(toMap(
                                row -> row.group(1),
                                row -> Map.of("retention.ms", row.group(2), "segment.ms", row.group(3)))))
                .isEqualTo(LOCAL);
    }
}
