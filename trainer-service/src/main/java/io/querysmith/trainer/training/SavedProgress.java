package io.querysmith.trainer.training;

import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.event.EndedRuns;
import io.querysmith.store.event.RunEventListener;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;

/**
 * The latest state of each training, kept until its run ends or, if it is resumable, until it is finished or deleted. It is one
 * zip, so that a crash cannot leave the weights of one step beside the optimiser state of another.
 */
@ApplicationScoped
class SavedProgress implements RunEventListener {
    private final BlobStore blobs;
    private final EndedRuns endedRuns;

    SavedProgress(BlobStore blobs, EndedRuns endedRuns) {
        this.blobs = blobs;
        this.endedRuns = endedRuns;
    }

    /** Where a training's state lies, and the fingerprint that tells it from the state of any other. */
    record Slot(String runId, String key, String fingerprint) {
        static Slot of(Assignment work) {
            String runId = work.batch().runId();
            String resumableAs = work.plan().resumableAs();
            return new Slot(
                    runId, resumableAs == null ? blobKey(runId) : resumableKey(resumableAs), work.fingerprint());
        }
    }

    static String blobKey(String name) {
        return "training/" + name + ".zip";
    }

    static String resumableKey(String firstRunId) {
        return blobKey("resumable/" + firstRunId);
    }

    void save(Slot slot, ScratchFolder folder) {
        blobs.put(slot.key(), out -> {
            try (var zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
                zip.setLevel(Deflater.NO_COMPRESSION);
                for (Path file : folder.files()) {
                    zip.putNextEntry(new ZipEntry(
                            slot.fingerprint() + "/" + folder.path().relativize(file)));
                    Files.copy(file, zip);
                }
            }
        });
        // A job hears of its run's end some seconds late, and may have saved after the clean-up.
        if (endedRuns.contains(slot.runId())) {
            blobs.delete(blobKey(slot.runId()));
        }
    }

    /** Unpacks the state into the folder, if it is that of the same plan and samples. */
    boolean restore(Slot slot, ScratchFolder folder) {
        return blobs.exists(slot.key()) && blobs.read(slot.key(), in -> unpack(in, slot.fingerprint() + "/", folder));
    }

    void discard(Slot slot) {
        blobs.delete(slot.key());
    }

    private static boolean unpack(InputStream in, String prefix, ScratchFolder folder) throws IOException {
        try (var zip = new ZipInputStream(in)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.getName().startsWith(prefix)) {
                    return false;
                }
                Path file = folder.path().resolve(entry.getName().substring(prefix.length()));
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
            return true;
        }
    }

    @Override
    public void on(RunEvent event) {
        if (event.detail() instanceof RunEvent.Ended) {
            blobs.delete(blobKey(event.runId()));
        } else if (event.detail() instanceof RunEvent.Deleted) {
            blobs.delete(resumableKey(event.runId()));
        }
    }
}
