package io.querysmith.tests.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Follows every topic from now on, so that a test can act at a given point of a run, and can meddle with records. */
final class Traffic implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Map<String, Object> settings;
    private final KafkaConsumer<String, byte[]> consumer;
    private final KafkaProducer<String, byte[]> producer;
    private final List<TopicPartition> partitions;
    private final List<ConsumerRecord<String, byte[]>> seen = new ArrayList<>();
    private final Map<String, Map<String, TopicRecord>> distinct = new HashMap<>();
    private final Random random = new Random(0);

    Traffic(Map<String, Object> connection) {
        settings = new HashMap<>(connection);
        settings.put("auto.offset.reset", "earliest");
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
        producer = new KafkaProducer<>(connection, new StringSerializer(), new ByteArraySerializer());
        partitions = Topic.all().stream()
                .flatMap(topic -> consumer.partitionsFor(topic.name()).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
    }

    /** The records so far, each once. */
    <T extends TopicRecord> List<T> on(Topic<T> topic) {
        return distinct.getOrDefault(topic.name(), Map.of()).values().stream()
                .map(topic.type()::cast)
                .toList();
    }

    <D extends RunEvent.Detail> List<D> events(Class<D> type) {
        return on(Topic.RUN_EVENTS).stream()
                .map(RunEvent::detail)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    String runId() {
        return on(Topic.RUN_EVENTS).getFirst().runId();
    }

    int lastStep() {
        return events(RunEvent.TrainingStep.class).stream()
                .mapToInt(RunEvent.TrainingStep::step)
                .max()
                .orElse(0);
    }

    void awaitRecords(Topic<?> topic, int count) {
        awaitThat(count + " records on " + topic.name(), () -> on(topic).size() >= count);
    }

    void awaitStep(int step) {
        awaitThat("step " + step, () -> lastStep() >= step);
    }

    /** Partitions are read in no order, so the end may be seen before records that led to it. */
    void awaitEnd() {
        awaitThat("the run's end", () -> !events(RunEvent.Ended.class).isEmpty());
        catchUpWith(partitions);
    }

    void awaitThat(String what, BooleanSupplier holds) {
        await(what)
                .atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(5))
                .until(() -> {
                    consumer.poll(Duration.ofMillis(50)).forEach(this::note);
                    if (holds.getAsBoolean()) {
                        return true;
                    }
                    assertThat(events(RunEvent.Failed.class))
                            .as("failures before " + what)
                            .isEmpty();
                    return false;
                });
    }

    /** Takes a topic's records away from a consumer that has not read them, and sends each twice, shuffled. */
    void shuffle(Topic<?> topic) throws ExecutionException, InterruptedException {
        List<TopicPartition> ofTopic = partitions.stream()
                .filter(each -> each.topic().equals(topic.name()))
                .toList();
        Map<TopicPartition, Long> ends = catchUpWith(ofTopic);
        try (Admin admin = Admin.create(settings)) {
            admin.deleteRecords(ends.entrySet().stream()
                            .collect(Collectors.toMap(
                                    Map.Entry::getKey, end -> RecordsToDelete.beforeOffset(end.getValue()))))
                    .all()
                    .get();
        }
        sendAgain(2, List.of(topic));
    }

    /** Sends what has been seen on the topics again, in no order. */
    void sendAgain(int times, List<Topic<?>> topics) {
        Set<String> names = topics.stream().map(Topic::name).collect(Collectors.toSet());
        List<ConsumerRecord<String, byte[]>> copies = seen.stream()
                .filter(record -> names.contains(record.topic()))
                .flatMap(record -> Collections.nCopies(times, record).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(copies, random);
        send(copies.stream()
                .map(record -> new ProducerRecord<>(record.topic(), record.key(), record.value()))
                .toList());
    }

    /** Returns the partitions, which are all but those of {@code dead-letters}. */
    List<TopicPartition> sendToEveryPartition(byte[] value) {
        List<TopicPartition> targets = partitions.stream()
                .filter(each -> !each.topic().equals(Topic.DEAD_LETTERS.name()))
                .toList();
        send(targets.stream()
                .map(each -> new ProducerRecord<String, byte[]>(each.topic(), each.partition(), null, value))
                .toList());
        return targets;
    }

    /** Returns their ends as of now. */
    private Map<TopicPartition, Long> catchUpWith(List<TopicPartition> some) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(some);
        awaitThat(
                "the partitions' ends",
                () -> some.stream().allMatch(each -> consumer.position(each) >= ends.get(each)));
        return ends;
    }

    private void send(List<ProducerRecord<String, byte[]>> records) {
        assertThat(records.stream().map(producer::send).toList())
                .isNotEmpty()
                .allSatisfy(sent -> assertThat(sent).succeedsWithin(PATIENCE));
    }

    private void note(ConsumerRecord<String, byte[]> record) {
        // Only what a test has made up has no key.
        if (record.key() == null) {
            return;
        }
        Topic<?> topic = Topic.all().stream()
                .filter(each -> each.name().equals(record.topic()))
                .findFirst()
                .orElseThrow();
        TopicRecord read = Json.read(new String(record.value(), UTF_8), topic.type());
        if (distinct.computeIfAbsent(topic.name(), _ -> new LinkedHashMap<>()).putIfAbsent(read.id(), read) == null) {
            seen.add(record);
        }
    }

    @Override
    public void close() {
        consumer.close();
        producer.close();
    }
}
