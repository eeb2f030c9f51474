package io.querysmith.gateway.job;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** How much of the trainer's queue a workspace may take. */
@ConfigMapping(prefix = "querysmith.tuning")
public interface JobLimits {
    /** Jobs that have not ended, paused ones included. */
    @WithDefault("20")
    int maxUnfinishedJobs();
}
