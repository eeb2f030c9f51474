package io.querysmith.contracts.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A key to the API.
 *
 * @param workspace the id of the one that it gives access to; absent from a gateway that has no workspaces
 * @param hint the secret's first characters, to tell keys apart
 * @param secret given once, when the key is made; only its hash is stored
 */
public record ApiKey(
        String id,
        long createdAt,
        @Nullable String workspace,
        String name,
        String hint,
        @Nullable Long revokedAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String secret)
        implements Resource {
    public ApiKey(
            String id, long createdAt, String name, String hint, @Nullable Long revokedAt, @Nullable String secret) {
        this(id, createdAt, null, name, hint, revokedAt, secret);
    }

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
