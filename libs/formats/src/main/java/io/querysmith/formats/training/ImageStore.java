package io.querysmith.formats.training;

/** Where the images of a training file are kept, since a row can only name them. */
public interface ImageStore {
    /** For checking a file away from the platform. */
    ImageStore NOWHERE = new ImageStore() {
        @Override
        public String keep(byte[] image) {
            return "";
        }

        @Override
        public boolean lacks(String blob) {
            return false;
        }
    };

    /** Gives the blob's key. */
    String keep(byte[] image);

    boolean lacks(String blob);
}
