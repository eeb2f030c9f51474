package io.querysmith.gateway.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.TestTransaction;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.api.Workspace;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.testkit.Backends;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Backends.class)
@TestTransaction
class BootstrapKeyTest {
    @Inject
    BootstrapKey bootstrapKey;

    @Inject
    ApiKeys keys;

    @Inject
    CurrentWorkspace workspace;

    @Test
    void aNewSecretRevokesTheOneBefore() {
        String secret = Ids.random("qs");

        bootstrapKey.set(secret);

        assertThat(workspace.callIn(Workspace.DEFAULT_ID, () -> keys.list("isBootstrap and revokedAt is null")))
                .extracting(row -> row.secretHash)
                .containsExactly(ApiKeyRow.hash(secret));
    }

    @Test
    void aTeamsKeyCannotBecomeTheOperators() {
        keys.getEntityManager()
                .createNativeQuery("insert into workspace (id, created_at) values ('team', now())")
                .executeUpdate();
        String secret = workspace.callIn("team", () -> keys.create("ci")).secret();

        assertThatThrownBy(() -> bootstrapKey.set(secret)).hasMessageContaining("Choose a new secret");
    }
}
