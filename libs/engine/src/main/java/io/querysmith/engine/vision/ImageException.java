package io.querysmith.engine.vision;

/** An image that a model cannot be shown. The message names it. */
public final class ImageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    ImageException(String image, String fault) {
        super("The image %s %s.".formatted(image, fault));
    }
}
