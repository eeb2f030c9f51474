package io.querysmith.formats;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.document.CorpusText;
import io.querysmith.formats.synthetic.SyntheticQuestions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Questions that each have a split, in their file's order.
 *
 * @param name what messages call the file
 */
public record SplitQuestions(String name, List<Question> questions, List<String> warnings) {

    static final int FEWEST_IN_ALL =
            Arrays.stream(Split.values()).mapToInt(SplitQuestions::fewest).sum();

    /** The given questions, checked against the corpus, or without any, synthetic ones. */
    public static SplitQuestions of(Optional<QuestionFile> given, CorpusText corpus, long seed) {
        return given.map(file -> file.prepare(corpus, seed))
                .orElseGet(() -> SyntheticQuestions.setOf(corpus.pages(), seed));
    }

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

    /** Whether there is no real question. */
    public boolean isSynthetic() {
        return questions.stream().allMatch(Question::synthetic);
    }

    public SplitQuestions plus(List<Question> more) {
        return new SplitQuestions(
                name, Stream.concat(questions.stream(), more.stream()).toList(), warnings);
    }

    /** Puts each question that an earlier set had into the split that it had there, and its near duplicates with it. */
    public SplitQuestions keepingSplitsOf(List<Question> earlier) {
        Map<String, Split> known = earlier.stream()
                .collect(Collectors.toMap(
                        question -> Question.fingerprint(question.question()),
                        Question::split,
                        BinaryOperator.minBy(Comparator.naturalOrder())));
        Function<Question, Optional<Split>> before =
                question -> Optional.ofNullable(known.get(Question.fingerprint(question.question())));
        Map<String, Split> splits = new HashMap<>();
        for (List<Question> group : NearDuplicates.groups(questions, Question::question, Question::evidence)) {
            Optional<Split> ofGroup = group.stream()
                    .flatMap(question -> before.apply(question).stream())
                    .sorted()
                    .findFirst();
            group.forEach(question ->
                    before.apply(question).or(() -> ofGroup).ifPresent(split -> splits.put(question.id(), split)));
        }
        List<Question> placed = questions.stream()
                .map(question -> question.in(splits.getOrDefault(question.id(), question.split())))
                .toList();
        long moved = IntStream.range(0, placed.size())
                .filter(i -> placed.get(i).split() != questions.get(i).split())
                .count();
        return new SplitQuestions(name, placed, warnings)
                .warning(moved, "%s questions are moved back to the splits that they had before.");
    }

    /** Adds a warning about so many questions, if there are any. */
    SplitQuestions warning(long count, String format) {
        return count == 0
                ? this
                : new SplitQuestions(
                        name,
                        questions,
                        Stream.concat(warnings.stream(), Stream.of(name + ": " + format.formatted(count)))
                                .toList());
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
