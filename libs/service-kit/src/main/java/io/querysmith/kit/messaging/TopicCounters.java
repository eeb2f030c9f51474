package io.querysmith.kit.messaging;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.querysmith.contracts.topic.Topic;
import java.util.Map;
import java.util.stream.Collectors;

/** One count for each topic. All start at zero, since a rate cannot see a series' first value. */
final class TopicCounters {
    private final Map<String, Counter> byTopic;

    TopicCounters(MeterRegistry meters, String name) {
        this.byTopic = Topic.all().stream()
                .collect(Collectors.toMap(Topic::name, topic -> meters.counter(name, "topic", topic.name())));
    }

    void add(String topic, int records) {
        requireNonNull(byTopic.get(topic), topic).increment(records);
    }
}
