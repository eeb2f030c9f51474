package io.querysmith.engine.hub;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * What the hub says of a file.
 *
 * @param checksum SHA-256 for a large file, or Git's blob id for a small one
 */
record RemoteFile(ModelName model, String name, String commit, long size, String checksum) {
    private static final int GIT_ID_LENGTH = 40;

    boolean matches(Path file) throws IOException {
        MessageDigest digest = DigestUtils.getSha256Digest();
        if (checksum.length() == GIT_ID_LENGTH) {
            digest = DigestUtils.updateDigest(DigestUtils.getSha1Digest(), "blob " + size + "\0");
        }
        return checksum.equals(HexFormat.of().formatHex(DigestUtils.digest(digest, file)));
    }
}
