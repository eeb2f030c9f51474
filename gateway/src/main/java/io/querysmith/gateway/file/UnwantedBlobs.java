package io.querysmith.gateway.file;

import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;

/** Deletes blobs once the rows that name them are gone, so that a crash cannot leave a row without its bytes. */
@Singleton
public final class UnwantedBlobs {
    private final BlobStore blobs;
    private final Event<Unwanted> unwanted;

    record Unwanted(String key) {}

    UnwantedBlobs(BlobStore blobs, Event<Unwanted> unwanted) {
        this.blobs = blobs;
        this.unwanted = unwanted;
    }

    /** Outside a transaction it deletes at once. */
    public void deleteAfterCommit(String key) {
        unwanted.fire(new Unwanted(key));
    }

    void committed(@Observes(during = TransactionPhase.AFTER_SUCCESS) Unwanted blob) {
        blobs.delete(blob.key());
    }
}
