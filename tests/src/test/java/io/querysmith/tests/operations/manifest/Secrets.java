package io.querysmith.tests.operations.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;

/** A cluster's Secrets, which the manifests only refer to. */
@FunctionalInterface
public interface Secrets {
    /** Has every key of every Secret, with a value that only says where it came from. */
    Secrets PLACEHOLDERS = (secret, key) -> Optional.of("<" + secret + "/" + key + ">");

    Optional<String> find(String secret, String key);

    /** As the kubelet, which starts no container while a key that it needs is missing. */
    default Optional<String> resolve(String secret, String key, boolean optional) {
        Optional<String> value = find(secret, key);
        if (!optional) {
            assertThat(value).as("the key %s of the Secret %s", key, secret).isPresent();
        }
        return value;
    }
}
