package io.querysmith.gateway.key;

import io.quarkus.runtime.StartupEvent;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Workspace;
import io.querysmith.gateway.GatewayConfig;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.time.Instant;

/** Makes the configured secret the operator's key, in the default workspace, and revokes the one before. */
@ApplicationScoped
class BootstrapKey {
    private static final int SHORTEST = 24;

    private final ApiKeys keys;
    private final CurrentWorkspace workspace;

    BootstrapKey(ApiKeys keys, CurrentWorkspace workspace) {
        this.keys = keys;
        this.workspace = workspace;
    }

    void onStart(@Observes StartupEvent event, GatewayConfig config) {
        config.bootstrapKey().ifPresent(this::set);
    }

    @Transactional
    void set(String secret) {
        if (secret.length() < SHORTEST) {
            throw new InvalidInputException("QUERYSMITH_BOOTSTRAP_KEY must have at least " + SHORTEST + " characters.");
        }
        // Replicas start together, and only one of them may add the key.
        keys.getEntityManager()
                .createNativeQuery("lock table api_key in exclusive mode")
                .executeUpdate();
        String hash = ApiKeyRow.hash(secret);
        if (isOfAnotherWorkspace(hash)) {
            throw new InvalidInputException(
                    "QUERYSMITH_BOOTSTRAP_KEY is a key of a workspace other than the default. Choose a new secret.");
        }
        workspace.runIn(Workspace.DEFAULT_ID, () -> {
            keys.update(
                    "revokedAt = ?1 where isBootstrap and revokedAt is null and secretHash <> ?2", Instant.now(), hash);
            if (keys.update("revokedAt = null, isBootstrap = true where secretHash = ?1", hash) == 0) {
                keys.persist(ApiKeyRow.bootstrap(secret));
            }
        });
    }

    private boolean isOfAnotherWorkspace(String secretHash) {
        return !keys.getEntityManager()
                .createNativeQuery("select id from api_key where secret_hash = ?1 and workspace_id <> ?2")
                .setParameter(1, secretHash)
                .setParameter(2, Workspace.DEFAULT_ID)
                .getResultList()
                .isEmpty();
    }
}
