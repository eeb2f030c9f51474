package io.querysmith.tests.operations.cluster;

import io.querysmith.tests.operations.manifest.Secrets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** The Secrets that the user and the operators would create. */
final class SecretStore implements Secrets {
    private final Map<String, Map<String, String>> secrets = new HashMap<>();
    private final Set<String> confidential = new HashSet<>();

    String newPassword() {
        return confidential(UUID.randomUUID().toString());
    }

    /** Marks a value as one that no log may hold. */
    String confidential(String value) {
        confidential.add(value);
        return value;
    }

    Set<String> confidentialValues() {
        return Set.copyOf(confidential);
    }

    void create(String name, Map<String, String> data) {
        secrets.put(name, data);
    }

    String get(String secret, String key) {
        return resolve(secret, key, false).orElseThrow();
    }

    @Override
    public Optional<String> find(String secret, String key) {
        return Optional.ofNullable(secrets.getOrDefault(secret, Map.of()).get(key));
    }
}
