package io.querysmith.kit.blob;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.s3.model.CommonPrefix;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.S3Object;

/** Keeps blobs as the objects of a bucket. Each passes through a temporary file, so that it can be sent again. */
final class S3BlobStore extends DraftingBlobStore {
    private final S3Calls s3;
    private final String bucket;
    private final String prefix;

    private S3BlobStore(BlobConfig.Bucket config) {
        this.s3 = new S3Calls(config);
        this.bucket = config.bucket().orElseThrow();
        this.prefix = config.prefix()
                .map(folder -> folder.replaceAll("^/+|/+$", "") + "/")
                .orElse("");
    }

    /** Fails unless the bucket exists and the keys open it. */
    static BlobStore open(BlobConfig.Bucket config) {
        var store = new S3BlobStore(config);
        store.s3.call(client -> client.listObjectsV2(
                list -> list.bucket(store.bucket).prefix(store.prefix).maxKeys(1)));
        return store;
    }

    @Override
    public InputStream open(String key) {
        var request =
                GetObjectRequest.builder().bucket(bucket).key(objectKey(key)).build();
        return s3.find(client -> client.getObject(request))
                .map(body -> new BufferedInputStream(new S3Download(s3, request, body)))
                .orElseThrow(() -> new UncheckedIOException(
                        "The blob " + key + " is missing from the bucket " + bucket, new NoSuchFileException(key)));
    }

    @Override
    public boolean exists(String key) {
        return s3.find(client -> client.headObject(head -> head.bucket(bucket).key(objectKey(key))))
                .isPresent();
    }

    @Override
    public List<String> list(String folder) {
        String start = objectKey(folder) + "/";
        return keysFrom(start, "/").stream()
                .map(key -> key.substring(start.length()).replace("/", ""))
                .filter(name -> !name.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public void delete(String key) {
        deleteObject(objectKey(key));
    }

    @Override
    public void deleteFolder(String folder) {
        keysFrom(objectKey(folder) + "/", null).forEach(this::deleteObject);
    }

    @Override
    String store(Content content, Supplier<String> keyOnceWritten) {
        try {
            Path draft = Files.createTempFile("querysmith-blob", "");
            try {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                    content.writeTo(out);
                }
                String key = keyOnceWritten.get();
                new S3Upload(s3, bucket, objectKey(key), draft).send();
                return key;
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write a blob for the bucket " + bucket + ": " + e.getMessage(), e);
        }
    }

    private List<String> keysFrom(String start, @Nullable String delimiter) {
        return s3.call(client ->
                client
                        .listObjectsV2Paginator(
                                list -> list.bucket(bucket).prefix(start).delimiter(delimiter))
                        .stream()
                        .flatMap(S3BlobStore::keysIn)
                        .toList());
    }

    private static Stream<String> keysIn(ListObjectsV2Response page) {
        return Stream.concat(
                page.contents().stream().map(S3Object::key),
                page.commonPrefixes().stream().map(CommonPrefix::prefix));
    }

    private void deleteObject(String objectKey) {
        s3.find(client -> client.deleteObject(delete -> delete.bucket(bucket).key(objectKey)));
    }

    private String objectKey(String key) {
        return prefix + BlobKeys.checked(key);
    }
}
