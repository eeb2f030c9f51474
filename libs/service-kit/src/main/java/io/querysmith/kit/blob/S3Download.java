package io.querysmith.kit.blob;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;

/** An object's bytes. After a broken connection it asks for the rest, of that very version. */
final class S3Download extends InputStream {
    private static final int MOST_BREAKS = 5;

    private final S3Calls s3;
    private final GetObjectRequest request;
    private final long length;
    private ResponseInputStream<GetObjectResponse> body;
    private long position;
    private int breaks;

    S3Download(S3Calls s3, GetObjectRequest request, ResponseInputStream<GetObjectResponse> body) {
        this.s3 = s3;
        this.request = request.toBuilder().ifMatch(body.response().eTag()).build();
        this.length = body.response().contentLength();
        this.body = body;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
        while (position < length) {
            try {
                int read = body.read(bytes, offset, count);
                if (read < 0) {
                    throw new EOFException("it ends after %d of %d bytes".formatted(position, length));
                }
                position += read;
                return read;
            } catch (IOException broken) {
                if (++breaks > MOST_BREAKS) {
                    throw broken;
                }
                body.abort();
                body = s3.call(client -> client.getObject(
                        request.toBuilder().range("bytes=" + position + "-").build()));
            }
        }
        return -1;
    }

    /** Closing alone would fetch what is left, to keep the connection. */
    @Override
    public void close() throws IOException {
        if (position < length) {
            body.abort();
        } else {
            body.close();
        }
    }
}
