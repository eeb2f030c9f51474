package io.querysmith.gateway.bulk;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import io.querysmith.gateway.file.UnwantedBlobs;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.io.input.BoundedInputStream;

/** Keeps the pieces of jobs' files, and reads them as one. */
@ApplicationScoped
class Parts implements PanacheRepositoryBase<PartRow, String> {
    private static final long MOST_MEGABYTES = 100;

    private final BlobStore blobs;
    private final UnwantedBlobs unwanted;

    Parts(BlobStore blobs, UnwantedBlobs unwanted) {
        this.blobs = blobs;
        this.unwanted = unwanted;
    }

    /** Stores the bytes, and returns a row that is not yet stored. */
    PartRow receive(String jobId, int number, InputStream content) {
        var part = new PartRow(jobId, number);
        blobs.put(part.blobKey(), out -> {
            part.measured(BoundedInputStream.builder()
                    .setInputStream(content)
                    .setMaxCount((MOST_MEGABYTES << 20) + 1)
                    .get()
                    .transferTo(out));
            if (part.bytes() > MOST_MEGABYTES << 20) {
                throw ApiException.tooLarge(null, "A part may have at most %d MB.".formatted(MOST_MEGABYTES));
            }
        });
        return part;
    }

    @Transactional
    List<PartRow> of(String jobId) {
        return list("jobId", Sort.by("number"), jobId);
    }

    /** A part is opened when its turn comes. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer.
    InputStream open(String jobId) {
        Iterator<PartRow> parts = of(jobId).iterator();
        return new SequenceInputStream(new Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
                return parts.hasNext();
            }

            @Override
            public InputStream nextElement() {
                return blobs.open(parts.next().blobKey());
            }
        });
    }

    @Transactional
    void remove(String jobId, Predicate<PartRow> which) {
        for (PartRow part : of(jobId)) {
            if (which.test(part)) {
                delete(part);
                unwanted.deleteAfterCommit(part.blobKey());
            }
        }
        flush();
    }
}
