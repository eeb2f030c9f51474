package io.querysmith.gateway.file;

import io.querysmith.contracts.api.StoredFile;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;

/** An uploaded file, whose bytes are in the blob store as they came. */
@Entity
@Table(name = "file")
public class FileRow extends OwnedRow {
    private String filename;
    private long bytes;

    @Enumerated(EnumType.STRING)
    private StoredFile.Purpose purpose;

    FileRow() {}

    FileRow(String filename, long bytes, StoredFile.Purpose purpose) {
        super("file");
        this.filename = filename;
        this.bytes = bytes;
        this.purpose = purpose;
    }

    String blobKey() {
        return "files/" + id();
    }

    StoredFile view() {
        return new StoredFile(id(), createdAtSeconds(), filename, bytes, purpose);
    }
}
