package io.querysmith.platform.supervisor;

import io.querysmith.platform.Service;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.kafka.KafkaProgram;
import io.querysmith.platform.postgres.PostgresProgram;
import io.querysmith.platform.process.Ports;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The programs of one platform: the port each listens on, and how each finds the others. */
record Topology(URI url, String apiKey, KafkaProgram kafka, PostgresProgram postgres, List<ServiceProgram> services) {

    private static final String SAMPLER_URL = "QUERYSMITH_SAMPLER_URL";
    private static final String VLLM_URL = "QUERYSMITH_VLLM_URL";

    static Topology plan(Home home, int gatewayPort) throws IOException {
        Ports ports = new Ports();
        var kafka = new KafkaProgram(home, ports.next(), ports.next());
        var postgres = new PostgresProgram(
                home.postgresBinaries(), home.postgresData(), ports.next(), home.postgresPassword());
        int trainerPort = ports.next();
        int rolloutPort = ports.next();

        List<ServiceProgram> services = new ArrayList<>();
        for (Service service : Service.values()) {
            Map<String, String> wiring = new HashMap<>();
            wiring.put("KAFKA_BOOTSTRAP_SERVERS", kafka.bootstrapServers());
            wiring.put("QUERYSMITH_INTERNAL_SECRET", home.internalSecret());
            wiring.put("QUERYSMITH_TRAINER_URL", ServiceProgram.url(trainerPort) + "/v1");
            if (service.hasDatabase()) {
                wiring.put("QUARKUS_DATASOURCE_JDBC_URL", postgres.jdbcUrl());
                wiring.put("QUARKUS_DATASOURCE_USERNAME", PostgresProgram.USER);
                wiring.put("QUARKUS_DATASOURCE_PASSWORD", postgres.password());
            }
            if (service == Service.GATEWAY) {
                wiring.put("QUERYSMITH_BOOTSTRAP_KEY", home.apiKey());
                wiring.put("QUERYSMITH_ROLLOUT_URL", ServiceProgram.url(rolloutPort) + "/v1");
            }
            if (service == Service.ROLLOUT && !isSet(SAMPLER_URL)) {
                wiring.put(SAMPLER_URL, ServiceProgram.url(trainerPort) + (isSet(VLLM_URL) ? "/vllm/v1" : "/v1"));
            }
            int port = switch (service) {
                case GATEWAY -> gatewayPort;
                case TRAINER -> trainerPort;
                case ROLLOUT -> rolloutPort;
                default -> ports.next();
            };
            services.add(new ServiceProgram(service, home, port, wiring));
        }
        return new Topology(ServiceProgram.url(gatewayPort), home.apiKey(), kafka, postgres, services);
    }

    private static boolean isSet(String variable) {
        return !System.getenv().getOrDefault(variable, "").isBlank();
    }
}
