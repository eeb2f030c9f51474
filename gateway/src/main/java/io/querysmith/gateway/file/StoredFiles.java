package io.querysmith.gateway.file;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.io.InputStream;
import java.util.function.BiFunction;

/** Keeps uploads, and reads them for whatever is made of them. */
@ApplicationScoped
public class StoredFiles implements ListedRows<FileRow> {
    private final BlobStore blobs;

    StoredFiles(BlobStore blobs) {
        this.blobs = blobs;
    }

    @Override
    public String noun() {
        return "file";
    }

    /** {@code reader} is given the bytes and the file's name, for its messages. */
    public <T> T read(String id, StoredFile.Purpose purpose, BiFunction<InputStream, String, T> reader) {
        FileRow row = require(id);
        StoredFile file = row.view();
        if (file.purpose() != purpose) {
            throw new InvalidInputException("%s was uploaded with the purpose '%s', and a file of %s is needed here."
                    .formatted(file.filename(), file.purpose().wireName(), purpose.wireName()));
        }
        return blobs.read(row.blobKey(), in -> reader.apply(in, file.filename()));
    }

    public String nameOf(String id) {
        return require(id).view().filename();
    }

    StoredFile add(String filename, long bytes, StoredFile.Purpose purpose, Content content) {
        FileRow row = new FileRow(Given.name("filename", filename), bytes, purpose);
        blobs.put(row.blobKey(), content);
        QuarkusTransaction.requiringNew().run(() -> persist(row));
        return row.view();
    }

    InputStream open(String id) {
        return blobs.open(require(id).blobKey());
    }

    /** The row goes first, so that a crash cannot leave a listed file without its bytes. */
    StoredFile remove(String id) {
        FileRow row = QuarkusTransaction.requiringNew().call(() -> {
            FileRow found = require(id, LockModeType.PESSIMISTIC_WRITE);
            delete(found);
            return found;
        });
        blobs.delete(row.blobKey());
        return row.view();
    }
}
