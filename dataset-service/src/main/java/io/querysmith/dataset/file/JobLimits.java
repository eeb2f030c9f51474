package io.querysmith.dataset.file;

import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** How much one tuning job may read. Its rows are held in memory, so more needs a larger heap here and in the trainer. */
@ConfigMapping(prefix = "querysmith.dataset")
public interface JobLimits {
    /** In a job's own files together, and again in each set that it mixes in. */
    @WithDefault("100000")
    int maxRows();

    /** The same for the text of those rows. */
    @WithDefault("64M")
    MemorySize maxText();

    /** What one ZIP file may unpack to. */
    @WithDefault("4G")
    MemorySize maxUnpacked();
}
