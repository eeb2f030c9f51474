package io.querysmith.kit.messaging;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** How records are consumed. */
@ConfigMapping(prefix = "querysmith.messaging")
public interface MessagingConfig {
    /** A consumer that spends longer than this on one poll's records fails the liveness check. */
    @WithDefault("PT2M")
    Duration stallLimit();
}
