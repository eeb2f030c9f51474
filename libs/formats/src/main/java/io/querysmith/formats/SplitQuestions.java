package io.querysmith.formats;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Questions that each have a split, in their file's order.
 *
 * @param name what messages call the file
 */
public record SplitQuestions(String name, List<Question> questions, List<String> warnings) {

    static final int FEWEST_IN_ALL =
            Arrays.stream(Split.values()).mapToInt(SplitQuestions::fewest).sum();

    /** Below these counts there is nothing to learn from, or no interval to speak of. */
    static int fewest(Split split) {
        return switch (split) {
            case TRAIN -> 10;
            case DEV -> 2;
            case TEST -> 4;
        };
    }

    public int count(Split split) {
        return (int)
                questions.stream().filter(question -> question.split() == split).count();
    }

    /** Says why there are too few questions for a run, if there are. */
    public Optional<String> shortage() {
        if (Arrays.stream(Split.values()).allMatch(split -> count(split) >= fewest(split))) {
            return Optional.empty();
        }
        return Optional.of(("%s has too few questions for a run: %s train, %s dev and %s test,"
                        + " where at least %s, %s and %s are needed. Add questions: a few hundred give useful results.")
                .formatted(
                        name,
                        count(Split.TRAIN),
                        count(Split.DEV),
                        count(Split.TEST),
                        fewest(Split.TRAIN),
                        fewest(Split.DEV),
                        fewest(Split.TEST)));
    }

    public SplitQuestions requireEnoughForARun() {
        shortage().ifPresent(message -> {
            throw new InvalidInputException(message);
        });
        return this;
    }
}
