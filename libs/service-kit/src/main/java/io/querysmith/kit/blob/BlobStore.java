package io.querysmith.kit.blob;

import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Holds what is too large for a record. A blob appears whole or not at all. Failures are unchecked I/O errors. */
public interface BlobStore {

    /** Replaces any blob of that key. If {@code content} throws, the store is as it was. */
    void put(String key, Content content);

    /** Stores a blob in {@code folder} under the digest of its bytes, and returns its key. */
    String putByDigest(String folder, Content content);

    InputStream open(String key);

    boolean exists(String key);

    /** The names of the blobs and folders directly in {@code folder}, in order. */
    List<String> list(String folder);

    /** Does nothing if there is no such blob. */
    void delete(String key);

    /** Deletes every blob whose key begins with {@code folder} and a slash. */
    void deleteFolder(String folder);

    /** Throws a {@link DiskFullException} if no blob would be taken now. Only a folder can tell. */
    default void checkRoom() {}

    default void copy(String from, String to) {
        put(to, out -> read(from, in -> in.transferTo(out)));
    }

    default <T> T read(String key, Parser<T> parser) {
        try (InputStream in = open(key)) {
            return parser.parse(in);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the blob " + key + ": " + e.getMessage(), e);
        }
    }

    default <T> T readJson(String key, Class<T> type) {
        return read(key, in -> Json.mapper().readValue(in, type));
    }

    default <T> List<T> readJsonLines(String key, Class<T> type) {
        return read(key, in -> Json.mapper().readerFor(type).<T>readValues(in).readAll());
    }

    /** Makes a value of a blob's bytes. */
    @FunctionalInterface
    interface Parser<T> {
        T parse(InputStream in) throws IOException;
    }
}
