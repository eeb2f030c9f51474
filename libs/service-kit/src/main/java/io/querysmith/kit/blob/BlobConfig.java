package io.querysmith.kit.blob;

import io.smallrye.config.ConfigMapping;
import java.nio.file.Path;

/** Where blobs are kept. */
@ConfigMapping(prefix = "querysmith.blobs")
public interface BlobConfig {
    /** The folder, which every service must share. */
    Path folder();
}
