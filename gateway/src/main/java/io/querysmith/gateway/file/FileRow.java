package io.querysmith.gateway.file;

import io.querysmith.contracts.api.StoredFile;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** An uploaded file, whose bytes are in the blob store as they came. */
@Entity
@Table(name = "file")
public class FileRow extends OwnedRow {
    private String filename;
    private long bytes;

    @Enumerated(EnumType.STRING)
    private StoredFile.Purpose purpose;

    private String description;

    /** Absent in files from before there were tuning jobs. */
    private @Nullable String md5;

    FileRow() {}

    FileRow(String filename, long bytes, StoredFile.Purpose purpose, String description) {
        super("file");
        this.filename = filename;
        this.bytes = bytes;
        this.purpose = purpose;
        this.description = description;
    }

    public StoredFile view() {
        return new StoredFile(id(), createdAtSeconds(), filename, bytes, purpose);
    }

    public String description() {
        return description;
    }

    public @Nullable String md5() {
        return md5;
    }

    void wasStored(MessageDigest digest) {
        md5 = HexFormat.of().formatHex(digest.digest());
    }

    String blobKey() {
        return "files/" + id();
    }
}
