package io.querysmith.gateway.inference;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;

/** Where requests for completions are sent. */
@ConfigMapping(prefix = "querysmith.inference")
public interface InferenceConfig {
    /** The base URL of trainer-service's OpenAI routes. */
    URI trainerUrl();

    /** The wait for an answer to begin, which may include fetching the model. */
    @WithDefault("PT10M")
    Duration timeout();
}
