package io.querysmith.gateway.file;

import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** How much may be uploaded. No request can be larger than {@code quarkus.http.limits.max-body-size}. */
@ConfigMapping(prefix = "querysmith.files")
public interface FileLimits {
    /** One file of pages, questions or DRAG's rows, one document, or one ZIP of them. All are read into memory. */
    @WithDefault("256M")
    MemorySize maxDataSize();

    /** One file for tuning jobs. */
    @WithDefault("1G")
    MemorySize maxTuningSize();

    /** All of a workspace's files for tuning jobs. */
    @WithDefault("5G")
    MemorySize maxTuningTotal();

    /** How many files for tuning jobs a workspace may have. */
    @WithDefault("100")
    int maxTuningCount();
}
