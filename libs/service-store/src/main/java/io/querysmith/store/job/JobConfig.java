package io.querysmith.store.job;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** How long work is shared out. */
@ConfigMapping(prefix = "querysmith.jobs")
public interface JobConfig {
    /** How long after its worker has died a job is taken up again. A lease is renewed several times within that. */
    @WithDefault("PT15S")
    Duration lease();

    /** A job that was started this often without an end, as when it crashes its service, fails its run. */
    @WithDefault("5")
    int maxAttempts();

    /** How long a service that is stopping waits for a job to save its progress. */
    @WithDefault("PT30S")
    Duration drainLimit();
}
