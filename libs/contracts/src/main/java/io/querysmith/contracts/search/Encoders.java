package io.querysmith.contracts.search;

/** The two sides of one encoder, before any tuning. */
public record Encoders(EncoderRef questions, EncoderRef pages) {
    public static Encoders of(String model, String revision, String questionPrefix, String pagePrefix) {
        return new Encoders(
                new EncoderRef(model, revision, questionPrefix), new EncoderRef(model, revision, pagePrefix));
    }
}
