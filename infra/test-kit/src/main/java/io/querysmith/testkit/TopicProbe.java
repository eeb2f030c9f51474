package io.querysmith.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.RunRecord;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Lets a test stand in for the neighbours of the service under test. It holds no connection between calls. */
public record TopicProbe(String bootstrapServers) {

    private static final Duration POLL = Duration.ofMillis(100);

    /** Returns once the broker has the record. */
    public <T extends TopicRecord> void send(Topic<T> topic, T record) {
        sendAll(topic, List.of(record));
    }

    public <T extends TopicRecord> void sendAll(Topic<T> topic, List<? extends T> records) {
        produce(records.stream()
                .map(record -> new ProducerRecord<>(
                        topic.name(), record.key(), Json.write(record).getBytes(UTF_8)))
                .toList());
    }

    /** Sends what need not be a record at all. */
    public void sendBytes(Topic<?> topic, String key, byte[] value) {
        produce(List.of(new ProducerRecord<>(topic.name(), key, value)));
    }

    /** Every record that is on the topic now, in order for each key. Unreadable values are an error. */
    public <T extends TopicRecord> List<T> list(Topic<T> topic) {
        return listBytes(topic).stream()
                .map(value -> Json.read(new String(value, UTF_8), topic.type()))
                .toList();
    }

    public <T extends RunRecord> List<T> list(Topic<T> topic, String runId) {
        return list(topic).stream()
                .filter(record -> record.runId().equals(runId))
                .toList();
    }

    public List<byte[]> listBytes(Topic<?> topic) {
        Map<String, Object> settings = Map.of("bootstrap.servers", bootstrapServers, "fetch.max.wait.ms", 10);
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic.name()).stream()
                    .map(partition -> new TopicPartition(topic.name(), partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<byte[]> values = new ArrayList<>();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(POLL).forEach(record -> values.add(record.value()));
            }
            return values;
        }
    }

    private void produce(List<ProducerRecord<String, byte[]>> records) {
        Map<String, Object> settings = Map.of("bootstrap.servers", bootstrapServers);
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
            for (var acknowledgement : records.stream().map(producer::send).toList()) {
                acknowledgement.get();
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException("Cannot send to " + bootstrapServers, e);
        }
    }
}
