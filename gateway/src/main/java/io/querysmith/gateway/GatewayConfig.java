package io.querysmith.gateway;

import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** The settings of the gateway. */
@ConfigMapping(prefix = "querysmith.gateway")
public interface GatewayConfig {
    /** The first API key, with which the others are made. Changing it revokes the one before. */
    Optional<String> bootstrapKey();
}
