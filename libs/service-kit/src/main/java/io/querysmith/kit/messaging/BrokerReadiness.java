package io.querysmith.kit.messaging;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.fault.Faults;
import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Fails unless the broker answers, and has every topic. An open connection alone would prove neither. */
@Readiness
@ApplicationScoped
class BrokerReadiness implements HealthCheck {
    private final Broker broker;

    BrokerReadiness(Broker broker) {
        this.broker = broker;
    }

    @Override
    public HealthCheckResponse call() {
        var response = HealthCheckResponse.named("kafka");
        try {
            broker.partitionsOf(Topic.all().stream().map(Topic::name).toList());
            return response.up().build();
        } catch (Broker.Silent silence) {
            return response.down().withData("cause", Faults.describe(silence)).build();
        }
    }
}
