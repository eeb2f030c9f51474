package io.querysmith.kit.messaging;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.kit.fault.Faults;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** Asks the broker about itself. A question that it does not answer at once throws a {@link Silent}. */
@ApplicationScoped
class Broker {
    private static final int TIMEOUT_MILLIS = 2000;

    private final Admin admin;

    Broker(@Identifier("default-kafka-broker") Map<String, Object> connection) {
        Map<String, Object> settings = new HashMap<>(connection);
        settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        this.admin = Admin.create(settings);
    }

    List<TopicPartition> partitionsOf(Collection<String> topics) {
        return await(admin.describeTopics(topics).allTopicNames()).values().stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(each -> new TopicPartition(topic.name(), each.partition())))
                .toList();
    }

    /** The records that the group has yet to acknowledge. Where it has acknowledged none, it starts at {@code start}. */
    long lag(String group, String topic, OffsetSpec start) {
        List<TopicPartition> partitions = partitionsOf(List.of(topic));
        Map<TopicPartition, OffsetAndMetadata> committed =
                await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        ListOffsetsResult starts = offsets(partitions, start);
        ListOffsetsResult oldest = offsets(partitions, OffsetSpec.earliest());
        ListOffsetsResult ends = offsets(partitions, OffsetSpec.latest());
        long lag = 0;
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata done = committed.get(partition);
            long next = done == null ? offset(starts, partition) : Math.max(done.offset(), offset(oldest, partition));
            lag += Math.max(0, offset(ends, partition) - next);
        }
        return lag;
    }

    private ListOffsetsResult offsets(List<TopicPartition> partitions, OffsetSpec which) {
        return admin.listOffsets(partitions.stream().collect(Collectors.toMap(partition -> partition, _ -> which)));
    }

    private static long offset(ListOffsetsResult offsets, TopicPartition partition) {
        return await(offsets.partitionResult(partition)).offset();
    }

    private static <T> T await(KafkaFuture<T> answer) {
        try {
            return answer.toCompletionStage().toCompletableFuture().join();
        } catch (CompletionException e) {
            throw new Silent(requireNonNullElse(e.getCause(), e));
        }
    }

    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
    }

    /** The broker is away, or refuses. */
    static final class Silent extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Silent(Throwable cause) {
            super(Faults.describe(cause), cause);
        }
    }
}
