package io.querysmith.trainer.skill;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.engine.sampling.ContextLengthException;
import io.querysmith.engine.vision.ImageException;
import io.querysmith.kit.fault.Faults;
import io.querysmith.trainer.openai.BadRequest;
import java.util.function.Supplier;

/** Blames a request's field for what the engine refuses. */
final class Refusals {
    private static final String BAD_IMAGE = "image_decode_failed";

    private Refusals() {}

    /** {@code place} is where the work's input lies in the request. */
    static <T> T blaming(String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException | InvalidInputException e) {
            throw new BadRequest(codeOf(e), place, "In '%s': %s".formatted(place, Faults.describe(e)));
        }
    }

    /** For work on a whole request. */
    static <T> T of(Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException | InvalidInputException e) {
            throw new BadRequest(codeOf(e), codeOf(e).equals(BAD_IMAGE) ? "image_url" : null, Faults.describe(e));
        }
    }

    private static String codeOf(RuntimeException refusal) {
        return switch (refusal) {
            case ImageException _, InvalidInputException _ -> BAD_IMAGE;
            case ContextLengthException _ -> "context_length_exceeded";
            default -> "invalid_value";
        };
    }
}
