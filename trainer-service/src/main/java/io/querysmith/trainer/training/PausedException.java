package io.querysmith.trainer.training;

/** Leaves a training whose state has just been saved. */
final class PausedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    PausedException(int stepsDone) {
        super("Paused after step %d.".formatted(stepsDone));
    }
}
