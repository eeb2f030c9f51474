package io.querysmith.gateway.modelstudio.tuning;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.gateway.file.QuotaException;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.fault.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jboss.resteasy.reactive.multipart.FileUpload;

/** What became of the files of one request. Each is stored or refused by itself. */
record Uploads(List<Stored> uploadedFiles, List<Refused> failedUploads) {
    record Stored(String fileId, String name) {}

    record Refused(String name, String code, String message) {
        static Refused of(FileUpload upload, InvalidInputException refusal) {
            String code = refusal instanceof QuotaException quota
                    ? switch (quota.excess()) {
                        case BYTES -> "BadRequest.TooLarge";
                        case FILES -> "BadRequest.TooMany";
                    }
                    : "InvalidParameter";
            return new Refused(Objects.toString(upload.fileName(), ""), code, Faults.describe(refusal));
        }
    }

    /** The descriptions belong to the files in their order. */
    static Uploads store(StoredFiles files, List<FileUpload> uploads, List<String> descriptions) {
        List<Stored> stored = new ArrayList<>();
        List<Refused> refused = new ArrayList<>();
        for (int place = 0; place < uploads.size(); place++) {
            try {
                String description = place < descriptions.size() ? descriptions.get(place) : "";
                StoredFile file = files.add(uploads.get(place), StoredFile.Purpose.FINE_TUNE, checked(description));
                stored.add(new Stored(file.id(), file.filename()));
            } catch (InvalidInputException refusal) {
                refused.add(Refused.of(uploads.get(place), refusal));
            }
        }
        return new Uploads(stored, refused);
    }

    /** The newer client does not read {@code failed_uploads}. */
    Uploads unlessAllFailed() {
        if (uploadedFiles.isEmpty()) {
            Refused first = failedUploads.getFirst();
            throw new ApiException(400, first.code(), null, first.message());
        }
        return this;
    }

    private static String checked(String description) {
        if (description.indexOf('\0') >= 0) {
            throw new InvalidInputException("'descriptions' must not hold the character NUL.");
        }
        return description;
    }
}
