package io.querysmith.contracts.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A key to the API.
 *
 * @param hint the secret's first characters, to tell keys apart
 * @param secret given once, when the key is made; only its hash is stored
 */
public record ApiKey(
        String id,
        long createdAt,
        String name,
        String hint,
        @Nullable Long revokedAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String secret)
        implements Resource {

    /** Whether a secret, ours or another server's, can be sent as a bearer token. */
    public static boolean isWellFormed(String secret) {
        return secret.matches("\\p{Graph}+");
    }

    @Override
    public String object() {
        return "api_key";
    }

    /** Asks for a new key. */
    public record Request(String name) {}
}
