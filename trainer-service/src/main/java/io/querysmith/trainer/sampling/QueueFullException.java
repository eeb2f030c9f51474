package io.querysmith.trainer.sampling;

/** The sampler has as many requests as it takes at once. */
public final class QueueFullException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    QueueFullException(int limit) {
        super("%d requests are being answered or waiting, which is the limit. Try again shortly.".formatted(limit));
    }
}
