package io.querysmith.gateway.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.vertx.core.MultiMap;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.ws.rs.core.UriBuilder;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Links that stand in for a key: each opens one path below {@link #PREFIX}, in one workspace, until it expires. */
@Startup
@Singleton
public final class SignedLinks {

    public static final String PREFIX = "/signed/";

    private static final String ALGORITHM = "HmacSHA256";
    private static final String WORKSPACE = "workspace";
    private static final String EXPIRES = "expires";
    private static final String SIGNATURE = "signature";

    private final CurrentWorkspace workspace;
    private final SecretKeySpec secret;

    SignedLinks(CurrentWorkspace workspace, EntityManager database) {
        this.workspace = workspace;
        LinkSecretRow row = QuarkusTransaction.requiringNew()
                .call(() -> database.createQuery("from LinkSecretRow", LinkSecretRow.class)
                        .getSingleResult());
        this.secret = new SecretKeySpec(row.secret.getBytes(UTF_8), ALGORITHM);
    }

    /**
     * A link into the current workspace.
     *
     * @param gateway the address by which the caller knows the gateway
     * @param path begins with {@link #PREFIX}, and has nothing that a URL would escape
     */
    public URI sign(URI gateway, String path, Instant expiry) {
        String expires = Long.toString(expiry.getEpochSecond());
        return UriBuilder.fromUri(gateway.resolve(path))
                .queryParam(WORKSPACE, workspace.get())
                .queryParam(EXPIRES, expires)
                .queryParam(SIGNATURE, signature(path, workspace.get(), expires))
                .build();
    }

    /** The link's workspace, unless the link was altered or has expired. Never blocks. */
    public Optional<String> verify(String path, MultiMap query) {
        String owner = Objects.toString(query.get(WORKSPACE), "");
        String expires = Objects.toString(query.get(EXPIRES), "");
        boolean isGenuine = MessageDigest.isEqual(
                signature(path, owner, expires).getBytes(UTF_8),
                Objects.toString(query.get(SIGNATURE), "").getBytes(UTF_8));
        return isGenuine && Instant.now().getEpochSecond() < Long.parseLong(expires)
                ? Optional.of(owner)
                : Optional.empty();
    }

    private String signature(String path, String owner, String expires) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(secret);
            // As JSON, so that no part can run into the next.
            return HexFormat.of()
                    .formatHex(mac.doFinal(
                            Json.write(List.of(path, owner, expires)).getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has " + ALGORITHM, e);
        }
    }
}
