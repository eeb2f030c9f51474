package io.querysmith.formats;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Split;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Gives every question a split. Given splits are kept, questions without one join train, and a dev or test split that
 * is then still empty is carved out of train. Near duplicates move together, so that no test question has in effect
 * been trained on. The result depends on the seed and the questions, not on their order.
 */
public final class Splitter {

    private static final double DEV_SHARE = 0.1;
    private static final double TEST_SHARE = 0.2;

    private final QuestionFile file;
    private final List<List<QuestionLine>> groups;
    private final Map<String, Split> splits = new HashMap<>();
    private final List<String> warnings;
    private final long unplaced;

    private record Draw(long rank, List<QuestionLine> group) {}

    private Splitter(QuestionFile file, long seed) {
        this.file = file;
        this.warnings = new ArrayList<>(file.warnings());
        this.unplaced =
                file.lines().stream().filter(line -> line.split() == null).count();
        this.groups = NearDuplicates.groups(file.lines(), QuestionLine::question, QuestionLine::evidence).stream()
                .map(group -> new Draw(rank(group, seed), group))
                .sorted(comparingLong(Draw::rank))
                .map(Draw::group)
                .toList();
    }

    public static SplitQuestions split(QuestionFile file, long seed) {
        return new Splitter(file, seed).split();
    }

    private SplitQuestions split() {
        groups.forEach(this::place);
        if (unplaced > 0 && hasGivenSplits()) {
            warn("no split is given for %s of the questions. They join their near duplicates, or else train."
                    .formatted(unplaced));
        }
        carveIfEmpty(Split.TEST, TEST_SHARE);
        carveIfEmpty(Split.DEV, DEV_SHARE);
        long leaked =
                groups.stream().mapToLong(this::testQuestionsSeenInTraining).sum();
        if (leaked > 0) {
            warn("a near duplicate in train flatters the score of %s of the test questions.".formatted(leaked));
        }
        return new SplitQuestions(
                file.name(),
                file.lines().stream().map(line -> line.in(splitOf(line))).toList(),
                List.copyOf(warnings));
    }

    private static long rank(List<QuestionLine> group, long seed) {
        return group.stream()
                .mapToLong(line -> NearDuplicates.hash(seed + " " + line.question()))
                .min()
                .orElseThrow();
    }

    private void place(List<QuestionLine> group) {
        Split fallback = group.stream()
                .map(QuestionLine::split)
                .filter(Objects::nonNull)
                .sorted()
                .findFirst()
                .orElse(Split.TRAIN);
        group.forEach(line -> splits.put(line.id(), Objects.requireNonNullElse(line.split(), fallback)));
    }

    private void carveIfEmpty(Split split, double share) {
        if (splits.containsValue(split)) {
            return;
        }
        int total = file.lines().size();
        int fewest = total >= SplitQuestions.FEWEST_IN_ALL ? SplitQuestions.fewest(split) : 0;
        long trainable = splits.values().stream().filter(Split.TRAIN::equals).count();
        long wanted = Math.max(fewest, Math.round(share * (hasGivenSplits() ? trainable : total)));
        int taken = 0;
        for (List<QuestionLine> group : groups) {
            boolean fits = taken < wanted && group.size() <= trainable / 2;
            if (fits && group.stream().allMatch(line -> splitOf(line) == Split.TRAIN)) {
                group.forEach(line -> splits.put(line.id(), split));
                taken += group.size();
            }
        }
        if (taken > 0 && hasGivenSplits()) {
            warn("no question is in the %s split, so it takes %s from train.".formatted(split.wireName(), taken));
        }
    }

    /** The same words about another page are a different question, and teach nothing about this one. */
    private long testQuestionsSeenInTraining(List<QuestionLine> group) {
        Set<Evidence> taught = group.stream()
                .filter(line -> splitOf(line) == Split.TRAIN)
                .flatMap(line -> line.evidence().stream())
                .collect(toSet());
        return group.stream()
                .filter(line ->
                        splitOf(line) == Split.TEST && line.evidence().stream().anyMatch(taught::contains))
                .count();
    }

    private boolean hasGivenSplits() {
        return unplaced < file.lines().size();
    }

    private Split splitOf(QuestionLine line) {
        return Objects.requireNonNull(splits.get(line.id()));
    }

    private void warn(String warning) {
        warnings.add(file.name() + ": " + warning);
    }
}
