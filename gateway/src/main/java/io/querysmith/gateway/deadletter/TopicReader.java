package io.querysmith.gateway.deadletter;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.fault.Faults;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads topics outside any consumer group, with the settings that the gateway's consumers reach the broker by. */
@Singleton
final class TopicReader {

    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Map<String, Object> settings;

    TopicReader(@Identifier("default-kafka-broker") Map<String, Object> broker) {
        settings = new HashMap<>(broker);
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        // Closing waits for the last fetch.
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
    }

    /** Maps each record that is on the topic now, so that their values need not all be held at once. */
    <T> List<T> readAll(Topic<?> topic, Function<ConsumerRecord<String, byte[]>, Optional<T>> map) {
        return withConsumer(consumer -> {
            List<TopicPartition> partitions = consumer.partitionsFor(topic.name()).stream()
                    .map(partition -> new TopicPartition(topic.name(), partition.partition()))
                    .toList();
            consumer.assign(partitions);
            return readUpTo(consumer, consumer.endOffsets(partitions), map);
        });
    }

    /** Empty if the topic no longer has it. */
    Optional<byte[]> valueAt(Topic<?> topic, int partition, long offset) {
        var place = new TopicPartition(topic.name(), partition);
        return withConsumer(consumer -> {
            consumer.assign(List.of(place));
            long end = consumer.endOffsets(List.of(place)).getOrDefault(place, 0L);
            consumer.seek(place, Math.min(offset, end));
            return readUpTo(
                            consumer,
                            Map.of(place, Math.min(offset + 1, end)),
                            record -> Optional.ofNullable(record.value()).filter(_ -> record.offset() == offset))
                    .stream()
                    .findFirst();
        });
    }

    private static <T> List<T> readUpTo(
            Consumer<String, byte[]> consumer,
            Map<TopicPartition, Long> ends,
            Function<ConsumerRecord<String, byte[]>, Optional<T>> map) {
        List<T> found = new ArrayList<>();
        Instant deadline = Instant.now().plus(PATIENCE);
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            if (Instant.now().isAfter(deadline)) {
                throw new KafkaException("reading took more than " + PATIENCE.toSeconds() + " s");
            }
            consumer.poll(POLL).forEach(record -> map.apply(record).ifPresent(found::add));
        }
        return found;
    }

    private <T> T withConsumer(Function<Consumer<String, byte[]>, T> reading) {
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
            return reading.apply(consumer);
        } catch (KafkaException fault) {
            throw ApiException.unavailable("Kafka cannot be read: " + Faults.describe(fault));
        }
    }
}
