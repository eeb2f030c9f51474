package io.querysmith.trainer.sampling;

/** There are as many requests as are taken at once. */
public final class QueueFullException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public QueueFullException(int limit) {
        super("%d requests are being answered or waiting, which is the limit. Try again shortly.".formatted(limit));
    }
}
