package io.querysmith.kit.messaging;

import io.querysmith.contracts.topic.Topic;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** Fails when a consumer is stuck, which the process would otherwise outlive unnoticed. */
@Liveness
@ApplicationScoped
public class ConsumerLiveness implements HealthCheck {
    private final Map<String, Instant> busySince = new ConcurrentHashMap<>();
    private final Duration stallLimit;

    ConsumerLiveness(MessagingConfig config) {
        this.stallLimit = config.stallLimit();
    }

    void watch(Topic<?> topic, Runnable handling) {
        busySince.put(topic.name(), Instant.now());
        try {
            handling.run();
        } finally {
            busySince.remove(topic.name());
        }
    }

    @Override
    public HealthCheckResponse call() {
        var response = HealthCheckResponse.named("consumers").up();
        Instant tooEarly = Instant.now().minus(stallLimit);
        busySince.forEach((topic, since) -> {
            if (since.isBefore(tooEarly)) {
                response.down().withData(topic, "stalled since " + since);
            }
        });
        return response.build();
    }
}
