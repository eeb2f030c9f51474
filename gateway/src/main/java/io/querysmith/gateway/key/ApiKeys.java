package io.querysmith.gateway.key;

import io.quarkus.runtime.StartupEvent;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.gateway.GatewayConfig;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.ListedRows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;

/** Makes and checks API keys. */
@ApplicationScoped
class ApiKeys implements ListedRows<ApiKeyRow> {
    private static final int SECRET_BYTES = 24;
    private static final int SHORTEST_BOOTSTRAP_KEY = 24;

    private final SecureRandom random = new SecureRandom();

    @Override
    public String noun() {
        return "key";
    }

    ApiKey create(String name) {
        byte[] bytes = new byte[SECRET_BYTES];
        random.nextBytes(bytes);
        String secret = "qs_" + HexFormat.of().formatHex(bytes);
        ApiKeyRow row = new ApiKeyRow(Given.name("name", name), secret);
        persist(row);
        return row.view(secret);
    }

    @Transactional
    boolean accepts(String secret) {
        return count("secretHash = ?1 and revokedAt is null", ApiKeyRow.hash(secret)) > 0;
    }

    void onStart(@Observes StartupEvent event, GatewayConfig config) {
        config.bootstrapKey().ifPresent(this::setBootstrapKey);
    }

    @Transactional
    void setBootstrapKey(String secret) {
        if (secret.length() < SHORTEST_BOOTSTRAP_KEY) {
            throw new InvalidInputException(
                    "QUERYSMITH_BOOTSTRAP_KEY must have at least " + SHORTEST_BOOTSTRAP_KEY + " characters.");
        }
        // Replicas start together, and only one of them may add the key.
        getEntityManager()
                .createNativeQuery("lock table api_key in exclusive mode")
                .executeUpdate();
        String hash = ApiKeyRow.hash(secret);
        update("revokedAt = ?1 where isBootstrap and revokedAt is null and secretHash <> ?2", Instant.now(), hash);
        if (update("revokedAt = null, isBootstrap = true where secretHash = ?1", hash) == 0) {
            persist(ApiKeyRow.bootstrap(secret));
        }
    }
}
