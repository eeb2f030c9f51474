package io.querysmith.kit.messaging;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.querysmith.contracts.topic.Topic;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.eclipse.microprofile.config.Config;

/** The lag of each of this service's groups. It is the broker's figure: a stuck consumer's own stands still. */
@Singleton
final class ConsumerLag implements MeterBinder {
    private final Broker broker;
    private final Config config;

    ConsumerLag(Broker broker, Config config) {
        this.broker = broker;
        this.config = config;
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        for (Topic<?> topic : Topic.all()) {
            setting(topic, "group.id")
                    .ifPresent(group -> Gauge.builder("querysmith.consumer.lag.records", () -> lag(group, topic))
                            .tag("topic", topic.name())
                            .register(meters));
        }
    }

    private double lag(String group, Topic<?> topic) {
        boolean skipsThePast =
                setting(topic, "auto.offset.reset").filter("latest"::equals).isPresent();
        try {
            return (double) broker.lag(group, topic.name(), skipsThePast ? OffsetSpec.latest() : OffsetSpec.earliest());
        } catch (Broker.Silent _) {
            return Double.NaN;
        }
    }

    private Optional<String> setting(Topic<?> topic, String name) {
        return config.getOptionalValue("mp.messaging.incoming." + topic.name() + "." + name, String.class);
    }
}
