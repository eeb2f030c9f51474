package io.querysmith.kit.blob;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.input.BoundedInputStream;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.CompletedPart;

/** Sends a file as an object, a large one in parts. Either way it appears whole or not at all. */
record S3Upload(S3Calls s3, String bucket, String key, Path file) {
    static final long PART_BYTES = 32L << 20;

    void send() throws IOException {
        long size = Files.size(file);
        if (size <= PART_BYTES) {
            s3.call(client -> client.putObject(put -> put.bucket(bucket).key(key), RequestBody.fromFile(file)));
            return;
        }
        String upload = s3.call(client -> client.createMultipartUpload(
                        create -> create.bucket(bucket).key(key)))
                .uploadId();
        try {
            List<CompletedPart> parts = IntStream.rangeClosed(1, Math.toIntExact(Math.ceilDiv(size, PART_BYTES)))
                    .mapToObj(number -> sendPart(upload, number, size))
                    .toList();
            s3.call(client -> client.completeMultipartUpload(complete ->
                    complete.bucket(bucket).key(key).uploadId(upload).multipartUpload(all -> all.parts(parts))));
        } catch (UncheckedIOException refused) {
            s3.find(client -> client.abortMultipartUpload(
                    abort -> abort.bucket(bucket).key(key).uploadId(upload)));
            throw refused;
        }
    }

    private CompletedPart sendPart(String upload, int number, long size) {
        long start = (number - 1) * PART_BYTES;
        long length = Math.min(PART_BYTES, size - start);
        try (FileChannel channel = FileChannel.open(file)) {
            RequestBody body = RequestBody.fromContentProvider(
                    () -> from(channel, start, length), length, "application/octet-stream");
            String tag = s3.call(client -> client.uploadPart(
                            part -> part.bucket(bucket)
                                    .key(key)
                                    .uploadId(upload)
                                    .partNumber(number),
                            body))
                    .eTag();
            return CompletedPart.builder().partNumber(number).eTag(tag).build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputStream from(FileChannel channel, long start, long length) {
        try {
            return BoundedInputStream.builder()
                    .setInputStream(Channels.newInputStream(channel.position(start)))
                    .setMaxCount(length)
                    .setPropagateClose(false)
                    .get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
