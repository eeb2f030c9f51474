package io.querysmith.trainer.training;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.run.Batch;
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
 * The latest state of each run's training, kept until the run ends. It is one zip, so that a crash cannot leave the
 * weights of one step beside the optimiser state of another.
 */
@ApplicationScoped
class SavedProgress implements RunEventListener {
    private final BlobStore blobs;
    private final EndedRuns endedRuns;

    SavedProgress(BlobStore blobs, EndedRuns endedRuns) {
        this.blobs = blobs;
        this.endedRuns = endedRuns;
    }

    static String blobKey(String runId) {
        return "training/" + runId + ".zip";
    }

    void save(Batch batch, ScratchFolder folder) {
        blobs.put(blobKey(batch.runId()), out -> {
            try (var zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
                zip.setLevel(Deflater.NO_COMPRESSION);
                for (Path file : folder.files()) {
                    zip.putNextEntry(new ZipEntry(batch.id() + "/" + file.getFileName()));
                    Files.copy(file, zip);
                }
            }
        });
        // A job hears of its run's end some seconds late, and may have saved after the clean-up.
        if (QuarkusTransaction.requiringNew().call(() -> endedRuns.contains(batch.runId()))) {
            blobs.delete(blobKey(batch.runId()));
        }
    }

    /** Unpacks the state into the folder, if it is this batch's and not that of an earlier round. */
    boolean restore(Batch batch, ScratchFolder folder) {
        String key = blobKey(batch.runId());
        return blobs.exists(key) && blobs.read(key, in -> unpack(in, batch, folder));
    }

    private static boolean unpack(InputStream in, Batch batch, ScratchFolder folder) throws IOException {
        try (var zip = new ZipInputStream(in)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.getName().startsWith(batch.id() + "/")) {
                    return false;
                }
                Files.copy(zip, folder.path().resolve(Path.of(entry.getName()).getFileName()));
            }
            return true;
        }
    }

    @Override
    public void on(RunEvent event) {
        if (event.detail() instanceof RunEvent.Ended) {
            blobs.delete(blobKey(event.runId()));
        }
    }
}
