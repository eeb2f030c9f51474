package io.querysmith.kit.model;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

/** Where texts are turned into vectors. */
@ConfigMapping(prefix = "querysmith.encoder")
public interface EncoderConfig {
    /** trainer-service's base URL, which serves every tuned encoder. */
    URI trainerUrl();

    /** That of any server with OpenAI's embeddings, to serve the encoders that are not tuned. */
    Optional<URI> url();

    /** Sent to that server as a bearer token. */
    Optional<String> apiKey();

    /** How long to wait for one answer. */
    @WithDefault("PT2M")
    Duration timeout();
}
