package io.querysmith.gateway.key;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.gateway.workspace.Caller;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.Optional;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Finds whom a key stands for. A good key is remembered, so that most requests wait for no database. */
@ApplicationScoped
class Callers {
    /** Also how long another replica may go on accepting a revoked key. */
    private static final Duration MEMORY = Duration.ofSeconds(5);

    private final EntityManager database;
    private final Cache<String, @Nullable Caller> byHash =
            Caffeine.newBuilder().expireAfterWrite(MEMORY).build();

    Callers(EntityManager database) {
        this.database = database;
    }

    /** Never blocks. */
    Optional<Caller> recall(String secret) {
        return Optional.ofNullable(byHash.getIfPresent(ApiKeyRow.hash(secret)));
    }

    Optional<Caller> find(String secret) {
        return findByHash(ApiKeyRow.hash(secret));
    }

    Optional<Caller> findByHash(String secretHash) {
        return Optional.ofNullable(byHash.get(secretHash, this::read));
    }

    void forget(String secretHash) {
        byHash.invalidate(secretHash);
    }

    /** In native SQL, since the workspace is what is being looked for. */
    private @Nullable Caller read(String secretHash) {
        return QuarkusTransaction.requiringNew()
                .call(() -> database.unwrap(Session.class)
                        .createNativeQuery(
                                "select workspace_id, is_bootstrap from api_key where secret_hash = ?1 and revoked_at is null",
                                Caller.class)
                        .setParameter(1, secretHash)
                        .uniqueResultOptional())
                .orElse(null);
    }
}
