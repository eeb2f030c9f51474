package io.querysmith.gateway.leftover;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.search.PageVectors;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.BackgroundLoop;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Frees leftovers in the background. Freeing one twice does no harm. */
@Singleton
final class Sweeper {

    private static final int TIMEOUT_SECONDS = 600;

    /** The second holds the copies that finetunes made before each run had its own. */
    private static final List<String> TRAINING_INPUTS = List.of("training-images", "training-files");

    private final Leftovers leftovers;
    private final SharedBlobs shared;
    private final BlobUsers users;
    private final BlobStore blobs;
    private final Outbox outbox;
    private final BackgroundLoop loop;

    Sweeper(Leftovers leftovers, SharedBlobs shared, BlobUsers users, BlobStore blobs, Outbox outbox) {
        this.leftovers = leftovers;
        this.shared = shared;
        this.users = users;
        this.blobs = blobs;
        this.outbox = outbox;
        this.loop = new BackgroundLoop("leftovers", leftovers.signal(), this::sweepOne);
    }

    void start(@Observes StartupEvent event) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent event) {
        loop.close();
    }

    private void sweepOne() {
        leftovers.claim().ifPresent(claim -> {
            leftovers.signal().raise();
            QuarkusTransaction.requiringNew().timeout(TIMEOUT_SECONDS).run(() -> {
                if (!mustWait(claim.leftover())) {
                    free(claim.leftover());
                    leftovers.markSwept(claim);
                }
            });
        });
    }

    /** Only its rows say which images a training on files shows, so none goes while one is running. */
    private boolean mustWait(Leftover leftover) {
        return switch (leftover) {
            case Leftover.Pdfs pdfs -> {
                shared.excludeNewUsers();
                yield users.workspacesTrainingOnFiles().contains(pdfs.workspace());
            }
            case Leftover.TrainingInputs _ -> {
                shared.excludeNewUsers();
                yield !users.workspacesTrainingOnFiles().isEmpty();
            }
            default -> false;
        };
    }

    private void free(Leftover leftover) {
        switch (leftover) {
            case Leftover.Blob(String key) -> blobs.delete(key);
            case Leftover.Folder(String name) -> blobs.deleteFolder(name);
            case Leftover.Shared(String key) -> freeUnlessUsed(key);
            case Leftover.Pdfs pdfs -> freeUnused(pdfs);
            case Leftover.TrainingInputs _ -> TRAINING_INPUTS.forEach(blobs::deleteFolder);
            case Leftover.InServices(String runId, RunEvent.Deleted news) -> outbox.report(runId, news);
        }
    }

    private void freeUnlessUsed(String key) {
        shared.excludeNewUsers();
        if (!users.anyNames(key)) {
            blobs.delete(key);
            blobs.deleteFolder(PageVectors.FOLDER + key);
        }
    }

    private void freeUnused(Leftover.Pdfs pdfs) {
        Set<String> used = users.pdfsOf(pdfs.workspace());
        for (String pdf : pdfs.keys()) {
            if (!used.contains(pdf)) {
                // The database ends a session that stays silent for long, and its lock with it.
                shared.excludeNewUsers();
                blobs.delete(pdf);
                blobs.deleteFolder(Part.PageImage.FOLDER + pdf);
            }
        }
    }
}
