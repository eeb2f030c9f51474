package io.querysmith.trainer.course;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.training.Example;
import io.querysmith.trainer.chat.Images;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the samples that can be learned whole, and counts the others. Cutting one could remove what it teaches.
 *
 * @param needsHeldOut whether losing every held-out sample is an error, as it is if they choose the weights to keep
 */
record Selection(
        LanguageModel model,
        Images images,
        @Nullable Integer maxLength,
        List<TrainingSample> samples,
        Consumer<String> warn,
        boolean needsHeldOut) {
    private static final String NO_ELEMENT = "having no element that the mask strategy trains on";

    /** {@code encoding} gives nothing for a sample in which the mask leaves nothing to learn. */
    <E extends Example> List<E> training(Function<TrainingSample, Optional<E>> encoding) {
        return select("training", sample -> !sample.heldOut(), encoding, true);
    }

    <E extends Example> List<E> heldOut(Function<TrainingSample, Optional<E>> encoding) {
        return select("validation", TrainingSample::heldOut, encoding, needsHeldOut);
    }

    private <E extends Example> List<E> select(
            String use,
            Predicate<TrainingSample> wanted,
            Function<TrainingSample, Optional<E>> encoding,
            boolean needed) {
        List<TrainingSample> given = samples.stream().filter(wanted).toList();
        List<E> encoded = given.stream()
                .flatMap(sample -> encode(sample, encoding).stream())
                .toList();
        if (encoded.isEmpty() && !given.isEmpty()) {
            throw new InvalidInputException(
                    "No %s sample has an element that the mask strategy trains on. Use the strategy 'assistant'."
                            .formatted(use));
        }
        List<E> fitting = encoded.stream().filter(this::fits).toList();
        if (needed && fitting.isEmpty() && !given.isEmpty()) {
            throw new InvalidInputException(
                    "Every %s sample is longer than %s. Shorten the samples, or allow more tokens."
                            .formatted(use, describeLimit()));
        }
        account(given.size() - encoded.size(), given.size(), use, NO_ELEMENT);
        account(encoded.size() - fitting.size(), given.size(), use, "being longer than " + describeLimit());
        return fitting;
    }

    private <E extends Example> Optional<E> encode(
            TrainingSample sample, Function<TrainingSample, Optional<E>> encoding) {
        try {
            Optional<E> example = encoding.apply(sample);
            example.ifPresent(found ->
                    found.rows().forEach(row -> model.requireReadable(new Passage(row.tokens(), row.pictures()))));
            return example;
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "The sample for question '%s' cannot be trained on. %s."
                            .formatted(
                                    sample.questionId(),
                                    String.valueOf(e.getMessage()).replaceFirst("\\.$", "")),
                    e);
        }
    }

    private boolean fits(Example example) {
        return example.rows().stream().allMatch(row -> row.tokens().size() <= limit());
    }

    private int limit() {
        return Math.min(model.contextLength(), requireNonNullElse(maxLength, Integer.MAX_VALUE));
    }

    private String describeLimit() {
        return (limit() == model.contextLength() ? "the model's context" : "the maximum length") + " of " + limit()
                + " tokens";
    }

    private void account(int dropped, int given, String use, String reason) {
        if (dropped > 0) {
            warn.accept("Dropped %d of %d %s samples for %s.".formatted(dropped, given, use, reason));
        }
    }
}
