package io.querysmith.gateway.file;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.formats.DataFiles;
import io.querysmith.formats.QuestionFile;
import io.querysmith.formats.file.UserFile;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.leftover.Leftover;
import io.querysmith.gateway.leftover.Leftovers;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.gateway.workspace.Workspaces;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jboss.resteasy.reactive.multipart.FileUpload;

/** Keeps uploads, and reads them for whatever is made of them. */
@ApplicationScoped
public class StoredFiles implements ListedRows<FileRow> {
    private final BlobStore blobs;
    private final Workspaces workspaces;
    private final Leftovers leftovers;
    private final Quota quota;

    StoredFiles(BlobStore blobs, Workspaces workspaces, Leftovers leftovers, FileLimits limits) {
        this.blobs = blobs;
        this.workspaces = workspaces;
        this.leftovers = leftovers;
        this.quota = new Quota(limits);
    }

    @Override
    public String noun() {
        return "file";
    }

    /** {@code reader} is given the bytes and the file's name, for its messages. */
    public <T> T read(String id, StoredFile.Purpose purpose, BiFunction<InputStream, String, T> reader) {
        UserFile file = get(id, purpose);
        return blobs.read(require(id).blobKey(), in -> reader.apply(in, file.label()));
    }

    public UserFile get(String id, StoredFile.Purpose purpose) {
        FileRow row = require(id);
        StoredFile file = row.view();
        if (file.purpose() != purpose) {
            throw new InvalidInputException("%s was uploaded with the purpose '%s', and a file of %s is needed here."
                    .formatted(file.filename(), file.purpose().wireName(), purpose.wireName()));
        }
        return new UserFile(file.filename(), file.filename(), file.bytes(), () -> blobs.open(row.blobKey()));
    }

    /** Opens the ZIP files among them. What is inside one is held to the size of an upload. */
    public DataFiles unpack(List<UserFile> uploads) {
        uploads.forEach(quota::checkData);
        return DataFiles.of(uploads, quota::checkData);
    }

    public QuestionFile questionsIn(UserFile upload) {
        return DataFiles.questionsIn(upload, quota::checkData);
    }

    /** A file that a request names in {@code field}. The vendors answer 400 if there is none. */
    @Transactional
    public TrainingFiles.Upload forTuning(String field, String id) {
        return findByIdOptional(Given.name(field, id))
                .filter(row -> row.view().purpose() == StoredFile.Purpose.FINE_TUNE)
                .map(row -> new TrainingFiles.Upload(row.view().filename(), row.blobKey()))
                .orElseThrow(() -> ApiException.invalid(
                        field, "'%s' names '%s', which is no file with the purpose fine-tune.".formatted(field, id)));
    }

    public String nameOf(String id) {
        return require(id).view().filename();
    }

    /** Throws a {@link QuotaException} if there is no room for it. */
    public StoredFile add(FileUpload upload, StoredFile.Purpose purpose, String description) {
        String filename = Given.name("filename", Objects.toString(upload.fileName(), ""));
        FileRow row = new FileRow(filename, upload.size(), purpose, description);
        quota.checkSize(row.view());
        MessageDigest digest = md5();
        blobs.put(row.blobKey(), out -> Files.copy(upload.uploadedFile(), new DigestOutputStream(out, digest)));
        row.wasStored(digest);
        try {
            QuarkusTransaction.requiringNew().run(() -> admit(row));
        } catch (QuotaException e) {
            blobs.delete(row.blobKey());
            throw e;
        }
        return row.view();
    }

    public InputStream open(String id) {
        return blobs.open(require(id).blobKey());
    }

    /** The row goes first, so that a crash cannot leave a listed file without its bytes, nor the bytes for long. */
    public StoredFile remove(String id) {
        FileRow row = QuarkusTransaction.requiringNew().call(() -> {
            FileRow found = require(id, LockModeType.PESSIMISTIC_WRITE);
            delete(found);
            leftovers.add(new Leftover.Blob(found.blobKey()));
            return found;
        });
        blobs.delete(row.blobKey());
        return row.view();
    }

    private void admit(FileRow row) {
        if (row.view().purpose() == StoredFile.Purpose.FINE_TUNE) {
            workspaces.lockCurrent();
            quota.checkRoom(
                    row.view(),
                    getEntityManager()
                            .createQuery(
                                    "select count(*), coalesce(sum(bytes), 0) from FileRow where purpose = ?1",
                                    Quota.Use.class)
                            .setParameter(1, StoredFile.Purpose.FINE_TUNE)
                            .getSingleResult());
        }
        persist(row);
    }

    private static MessageDigest md5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has MD5", e);
        }
    }
}
