package io.querysmith.dataset.file;

import io.querysmith.contracts.chat.Part;
import io.querysmith.formats.training.ImageStore;
import io.querysmith.kit.blob.BlobStore;

/**
 * Keeps a training file's images where the trainer reads them, each once however many rows hold it.
 *
 * @param pdfFolder that of the run's workspace, for which the pages of other PDFs do not exist
 */
record BlobImages(BlobStore blobs, String pdfFolder) implements ImageStore {
    @Override
    public String keep(byte[] image) {
        return blobs.putByDigest("training-images", out -> out.write(image));
    }

    @Override
    public boolean lacks(String blob) {
        return !blob.startsWith(Part.PageImage.FOLDER + pdfFolder + "/") || !blobs.exists(blob);
    }
}
