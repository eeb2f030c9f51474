package io.querysmith.platform.kafka;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.platform.PlatformException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;

/** Creates Querysmith's topics. Brokers make none unasked, so a misspelt name fails instead of losing records. */
public final class Topics {

    private static final int PARTITIONS = 3;
    private static final short REPLICAS = 1;

    private Topics() {}

    /** Waits up to a minute for a broker that is still starting. */
    public static void createMissing(String bootstrapServers) throws InterruptedException {
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers))) {
            Set<String> existing = admin.listTopics().names().get();
            List<NewTopic> missing = Topic.all().stream()
                    .map(Topic::name)
                    .filter(name -> !existing.contains(name))
                    .map(name -> new NewTopic(name, PARTITIONS, REPLICAS))
                    .toList();
            admin.createTopics(missing).all().get();
        } catch (ExecutionException e) {
            throw new PlatformException("Cannot create the topics on " + bootstrapServers + ": " + e.getMessage(), e);
        }
    }
}
