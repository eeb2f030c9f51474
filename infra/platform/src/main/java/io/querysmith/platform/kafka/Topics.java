package io.querysmith.platform.kafka;

import static java.util.stream.Collectors.toMap;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.platform.PlatformException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

/** Creates Querysmith's topics. Brokers make none unasked, so a misspelt name fails instead of losing records. */
public final class Topics {

    private static final int PARTITIONS = 3;
    private static final short REPLICAS = 1;

    /** Bulky, and worthless after minutes: a search that gets no answer is asked again. */
    private static final Set<Topic<?>> SEARCHES = Set.of(Topic.QUERIES, Topic.SEARCH_HITS);

    private Topics() {}

    /** A topic's configuration under Kafka's own names, the same on a laptop and in a cluster. */
    public static Map<String, String> settings(Topic<?> topic) {
        return settings(topic, Duration.ZERO);
    }

    /**
     * Creates the missing topics, and gives the others this version's settings. Waits up to a minute for a broker that
     * is still starting.
     */
    public static void createMissing(String bootstrapServers) throws InterruptedException {
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers))) {
            Set<String> names = admin.listTopics().names().get();
            List<Topic<?>> existing = Topic.all().stream()
                    .filter(topic -> names.contains(topic.name()))
                    .toList();
            List<NewTopic> missing = Topic.all().stream()
                    .filter(topic -> !existing.contains(topic))
                    .map(topic -> new NewTopic(topic.name(), PARTITIONS, REPLICAS).configs(settings(topic)))
                    .toList();
            admin.createTopics(missing).all().get();
            update(admin, existing, silence(admin, existing));
        } catch (ExecutionException e) {
            throw new PlatformException("Cannot create the topics on " + bootstrapServers + ": " + e.getMessage(), e);
        }
    }

    /**
     * A broker deletes old records half a minute after its start, read or not. So the time since the last record is
     * added until the next start, and a run survives a laptop that was off for longer than the retention.
     */
    private static Map<String, String> settings(Topic<?> topic, Duration silence) {
        boolean searches = SEARCHES.contains(topic);
        Duration days = Duration.ofDays(topic.equals(Topic.DEAD_LETTERS) ? 30 : 7);
        Duration retention = searches ? Duration.ofHours(1) : days.plus(silence);
        // Only whole segments are deleted, so a busy topic must begin new ones.
        Duration segment = searches ? Duration.ofMinutes(10) : Duration.ofDays(1);
        return Map.of(
                TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()),
                TopicConfig.SEGMENT_MS_CONFIG, Long.toString(segment.toMillis()));
    }

    /** The whole days since the newest record of any topic. */
    private static Duration silence(Admin admin, List<Topic<?>> topics)
            throws ExecutionException, InterruptedException {
        List<String> names = topics.stream().map(Topic::name).toList();
        Map<TopicPartition, OffsetSpec> partitions = admin.describeTopics(names).allTopicNames().get().values().stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(each -> new TopicPartition(topic.name(), each.partition())))
                .collect(toMap(partition -> partition, _ -> OffsetSpec.maxTimestamp()));
        return admin.listOffsets(partitions).all().get().values().stream()
                .map(ListOffsetsResultInfo::timestamp)
                .filter(timestamp -> timestamp > 0)
                .max(Long::compare)
                .map(newest -> Duration.between(Instant.ofEpochMilli(newest), Instant.now()))
                .map(silence -> Duration.ofDays(Math.max(0, silence.toDays())))
                .orElse(Duration.ZERO);
    }

    private static void update(Admin admin, List<Topic<?>> topics, Duration silence)
            throws ExecutionException, InterruptedException {
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        for (Topic<?> topic : topics) {
            changes.put(
                    new ConfigResource(ConfigResource.Type.TOPIC, topic.name()),
                    settings(topic, silence).entrySet().stream()
                            .map(setting -> new ConfigEntry(setting.getKey(), setting.getValue()))
                            .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
                            .toList());
        }
        admin.incrementalAlterConfigs(changes).all().get();
    }
}
