package io.querysmith.gateway.key;

import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;

/** A browser that is signed in to the console, or a link that signs one in. It lasts no longer than its key. */
@Entity
@Table(name = "sign_in")
class SignInRow extends OwnedRow {
    String tokenHash;
    String keyHash;
    Instant expiresAt;

    SignInRow() {}

    SignInRow(String token, String keyHash, Instant expiresAt) {
        super("signin");
        this.tokenHash = ApiKeyRow.hash(token);
        this.keyHash = keyHash;
        this.expiresAt = expiresAt;
    }
}
