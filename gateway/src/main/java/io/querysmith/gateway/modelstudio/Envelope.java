package io.querysmith.gateway.modelstudio;

/** The body of a success. */
public record Envelope<T>(String requestId, T output) {

    public static <T> Envelope<T> of(T output) {
        return new Envelope<>(ModelStudio.newRequestId(), output);
    }
}
