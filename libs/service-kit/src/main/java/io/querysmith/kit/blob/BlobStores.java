package io.querysmith.kit.blob;

import io.quarkus.runtime.Startup;
import io.querysmith.contracts.InvalidInputException;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Opens the configured store, at the start, so that a wrong setting stops the service and not a run. */
final class BlobStores {
    private BlobStores() {}

    @Produces
    @Singleton
    @Startup
    static BlobStore open(BlobConfig config) {
        if (config.s3().bucket().isPresent()) {
            return S3BlobStore.open(config.s3());
        }
        if (config.s3().endpoint().isPresent()) {
            throw new InvalidInputException(
                    "QUERYSMITH_BLOBS_S3_ENDPOINT is set, so QUERYSMITH_BLOBS_S3_BUCKET must be too.");
        }
        var folder = new FolderBlobStore(config.folder());
        folder.removeAbandonedDrafts();
        return folder;
    }
}
