package io.querysmith.gateway.key;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.querysmith.gateway.workspace.Caller;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Trades keys for tokens, so that no browser keeps a key. A token begins with its workspace, in which it is looked up. */
@ApplicationScoped
@Transactional
public class SignIns implements PanacheRepositoryBase<SignInRow, String> {
    public static final Duration LIFETIME = Duration.ofHours(12);

    private static final Pattern TOKEN = Pattern.compile("([a-z0-9-]+)\\.qs_\\p{XDigit}+");

    private final Callers callers;
    private final CurrentWorkspace workspace;

    SignIns(Callers callers, CurrentWorkspace workspace) {
        this.callers = callers;
        this.workspace = workspace;
    }

    /** Absent if the key is unknown or revoked. */
    public Optional<String> begin(String secret) {
        return callers.find(secret)
                .map(caller -> workspace.callIn(caller.workspace(), () -> {
                    String token = caller.workspace() + "." + ApiKeys.newSecret();
                    delete("expiresAt < ?1", Instant.now());
                    persist(new SignInRow(
                            token, ApiKeyRow.hash(secret), Instant.now().plus(LIFETIME)));
                    return token;
                }));
    }

    public Optional<Caller> callerOf(String token) {
        Matcher parts = TOKEN.matcher(token);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return workspace
                .callIn(
                        parts.group(1),
                        () -> find("tokenHash = ?1 and expiresAt > ?2", ApiKeyRow.hash(token), Instant.now())
                                .firstResultOptional())
                .flatMap(row -> callers.findByHash(row.keyHash));
    }

    public void end(String token) {
        delete("tokenHash", ApiKeyRow.hash(token));
    }
}
