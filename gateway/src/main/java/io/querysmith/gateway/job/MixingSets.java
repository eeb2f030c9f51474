package io.querysmith.gateway.job;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.regex.Pattern;

/** Sets of general rows that the operator offers to the jobs of every workspace. */
@ApplicationScoped
class MixingSets {
    private static final String FOLDER = "mixing-sets";

    /** A name is part of URLs and of a blob's key. */
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9_-]{0,62}");

    private final BlobStore blobs;

    MixingSets(BlobStore blobs) {
        this.blobs = blobs;
    }

    List<String> names() {
        return blobs.list(FOLDER);
    }

    /** Replaces any set of that name. */
    void register(String name, TrainingFiles.Upload file) {
        if (!NAME.matcher(name).matches()) {
            throw ApiException.invalid("name", "'name' must have 1 to 63 lower-case letters, digits, _ and -.");
        }
        blobs.copy(file.blob(), keyOf(name));
    }

    void remove(String name) {
        if (!names().contains(name)) {
            throw ApiException.notFound("There is no mixing set '" + name + "'.");
        }
        blobs.delete(keyOf(name));
    }

    TrainingFiles.Upload require(String name) {
        List<String> names = names();
        if (!names.contains(name)) {
            throw new InvalidInputException(
                    "The operator has registered no mixing set '%s'. The sets are %s.".formatted(name, names));
        }
        return new TrainingFiles.Upload("the mixing set " + name, keyOf(name));
    }

    private static String keyOf(String name) {
        return FOLDER + "/" + name;
    }
}
