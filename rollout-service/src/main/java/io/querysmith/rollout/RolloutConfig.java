package io.querysmith.rollout;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

/** The settings of rollout-service. */
@ConfigMapping(prefix = "querysmith.rollout")
public interface RolloutConfig {
    /** How many questions one replica works on at once. */
    @WithDefault("128")
    int concurrency();

    /** How long a search or the sampler is retried before the run fails. */
    @WithDefault("PT3M")
    Duration outageLimit();

    /** The same while a user waits for the answer. */
    @WithDefault("PT5S")
    Duration liveOutageLimit();

    /** How long to wait for a search's reply before asking again. */
    @WithDefault("PT10S")
    Duration searchTimeout();

    /** A sampler on this host and port is sent the services' shared secret, and no other is. */
    URI trainerUrl();

    Sampler sampler();

    /** Any server that speaks OpenAI's completions protocol. */
    interface Sampler {
        /** Its base URL, which usually ends in {@code /v1}. */
        URI url();

        /** Sent as a bearer token. */
        Optional<String> apiKey();

        /** How long to wait for a completion of the terms policy. An agent has its question's own limit. */
        @WithDefault("PT2M")
        Duration timeout();
    }
}
