package io.querysmith.gateway.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** An API key. Secrets are long and random, so a plain SHA-256 hides them as well as a slow hash would. */
@Entity
@Table(name = "api_key")
class ApiKeyRow extends OwnedRow {
    private static final int HINT_LENGTH = 7;

    private String name;
    private String hint;

    String secretHash;

    private boolean isBootstrap;
    private @Nullable Instant revokedAt;

    ApiKeyRow() {}

    ApiKeyRow(String name, String secret) {
        super("key");
        this.name = name;
        this.hint = secret.substring(0, HINT_LENGTH);
        this.secretHash = hash(secret);
    }

    static ApiKeyRow bootstrap(String secret) {
        ApiKeyRow row = new ApiKeyRow("bootstrap", secret);
        row.isBootstrap = true;
        return row;
    }

    static String hash(String secret) {
        return HexFormat.of().formatHex(Ids.sha256().digest(secret.getBytes(UTF_8)));
    }

    void revoke() {
        if (revokedAt != null) {
            return;
        }
        if (isBootstrap) {
            throw ApiException.conflict(
                    "The bootstrap key is set by QUERYSMITH_BOOTSTRAP_KEY. Change that to revoke it.");
        }
        revokedAt = Instant.now();
    }

    ApiKey view(@Nullable String secret) {
        return new ApiKey(
                id(),
                createdAtSeconds(),
                workspaceId(),
                name,
                hint,
                revokedAt == null ? null : revokedAt.getEpochSecond(),
                secret);
    }
}
