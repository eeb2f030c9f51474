package io.querysmith.gateway;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;
import java.util.Set;

/** The settings of the gateway. */
@ConfigMapping(prefix = "querysmith.gateway")
public interface GatewayConfig {
    /** The operator's API key, with which workspaces and the first keys are made. Changing it revokes the one before. */
    Optional<String> bootstrapKey();

    /** The hosts of the model servers that a request may name, or {@code *} for any. */
    @WithDefault("localhost,127.0.0.1,[::1]")
    Set<String> modelHosts();
}
