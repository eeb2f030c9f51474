package io.querysmith.contracts.search;

/**
 * How one side of a search, questions or pages, becomes vectors.
 *
 * @param revision tells apart the contents that one name has had; empty where that cannot be known
 * @param prefix is put before each text
 */
public record EncoderRef(String model, String revision, String prefix) {
    /** The same, read by a checkpoint that was tuned from this encoder. */
    public EncoderRef tunedAs(String checkpoint) {
        return new EncoderRef(checkpoint, "", prefix);
    }
}
