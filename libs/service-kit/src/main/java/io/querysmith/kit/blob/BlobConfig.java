package io.querysmith.kit.blob;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Where blobs are kept: in a bucket if one is named, and otherwise in a folder. */
@ConfigMapping(prefix = "querysmith.blobs")
public interface BlobConfig {
    /** The folder, which every service must share. */
    Path folder();

    Bucket s3();

    /** A bucket on S3, or on a server that speaks its protocol. */
    interface Bucket {
        /** It must exist. */
        Optional<String> bucket();

        /** Absent for AWS. */
        Optional<URI> endpoint();

        @WithDefault("us-east-1")
        String region();

        /** The folder within the bucket. */
        Optional<String> prefix();

        Optional<String> accessKeyId();

        Optional<String> secretAccessKey();

        /** How long a call is retried before its work fails. */
        @WithDefault("PT1M")
        Duration outageLimit();
    }
}
