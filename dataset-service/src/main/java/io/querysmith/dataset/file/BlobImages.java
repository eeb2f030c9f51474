package io.querysmith.dataset.file;

import io.querysmith.formats.training.ImageStore;
import io.querysmith.kit.blob.BlobStore;

/** Keeps a training file's images where the trainer reads them, each once however many rows hold it. */
record BlobImages(BlobStore blobs) implements ImageStore {
    @Override
    public String keep(byte[] image) {
        return blobs.putByDigest("training-images", out -> out.write(image));
    }

    @Override
    public boolean lacks(String blob) {
        return !blobs.exists(blob);
    }
}
