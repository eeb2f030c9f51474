package io.querysmith.trainer.model;

import io.querysmith.contracts.api.Run;
import io.querysmith.engine.InsufficientMemoryException;
import io.querysmith.kit.fault.Faults;
import java.util.function.Supplier;

/** Turns a lack of memory, foreseen or not, into an error that says what to do. Only that piece of work fails. */
public enum MemoryAdvice {
    TRAINING(
            "trained",
            "Use the method qlora, shorter samples, a lower max_pixels, or a lower"
                    + " QUERYSMITH_TRAINER_TRAINING_TOKENS_PER_PASS; or a smaller model."),
    SAMPLING("used", "Add " + Run.FOUR_BIT_SUFFIX + " to its name, shorten the prompts, or use a smaller model.");

    private final String use;
    private final String advice;

    MemoryAdvice(String use, String advice) {
        this.use = use;
        this.advice = advice;
    }

    public <T> T around(ModelRef model, Supplier<T> work) {
        try {
            return work.get();
        } catch (InsufficientMemoryException e) {
            throw new MemoryShortageException(
                    "'%s' cannot be %s in this memory. %s %s".formatted(model.name(), use, Faults.describe(e), advice),
                    e);
        }
    }
}
