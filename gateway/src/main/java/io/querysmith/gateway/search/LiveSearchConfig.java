package io.querysmith.gateway.search;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;

/** Where users' questions are sent. */
@ConfigMapping(prefix = "querysmith.live-search")
public interface LiveSearchConfig {
    /** The base URL of rollout-service's routes. */
    URI rolloutUrl();

    /** The wait for an answer, which may include loading the model and building the index. */
    @WithDefault("PT2M")
    Duration timeout();
}
