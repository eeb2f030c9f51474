package io.querysmith.kit.blob;

import io.querysmith.contracts.Ids;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.function.Supplier;

/** A store that writes a blob aside first, and so learns its digest before it has to name it. */
abstract class DraftingBlobStore implements BlobStore {
    @Override
    public final void put(String key, Content content) {
        store(content, () -> key);
    }

    @Override
    public final String putByDigest(String folder, Content content) {
        MessageDigest digest = Ids.sha256();
        return store(
                out -> content.writeTo(new DigestOutputStream(out, digest)),
                () -> folder + "/" + HexFormat.of().formatHex(digest.digest()));
    }

    /** Returns the key. */
    abstract String store(Content content, Supplier<String> keyOnceWritten);
}
