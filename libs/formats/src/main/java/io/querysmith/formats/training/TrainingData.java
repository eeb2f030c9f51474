package io.querysmith.formats.training;

import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.contracts.run.WeightScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A training file and the validation rows that share no question with it. */
public record TrainingData(List<FileRow> training, List<FileRow> validation, List<String> warnings) {
    public static TrainingData of(TrainingFile train, Optional<TrainingFile> validation, Objective objective) {
        List<String> warnings = new ArrayList<>();
        TrainingFile training = usable(train, objective, warnings);
        List<FileRow> heldOut = validation
                .map(file -> unseen(usable(file, objective, warnings), training, warnings))
                .orElse(List.of());
        return new TrainingData(training.rows(), heldOut, List.copyOf(warnings));
    }

    /** Refuses settings for images where they would do nothing. */
    public void requireImagesFor(Tuning tuning) {
        if (tuning.needsImages()
                && training.stream().noneMatch(row -> row.reply().sawImage())) {
            throw new InvalidInputException(
                    "No row of %s has an image, so the settings for the projector, the tower and pixels would do nothing. Leave them out."
                            .formatted(training.getFirst().location().file()));
        }
    }

    private static TrainingFile usable(TrainingFile file, Objective objective, List<String> warnings) {
        List<FileRow> empty =
                file.rows().stream().filter(FileRow::hasEmptyReply).toList();
        if (empty.size() == file.rows().size()) {
            throw new InvalidInputException(
                    "Every reply in " + file.name() + " is empty. Give the rows something to teach.");
        }
        if (!empty.isEmpty()) {
            warnings.add("Dropped %d of the %d rows of %s for having an empty reply, the first on line %d."
                    .formatted(
                            empty.size(),
                            file.rows().size(),
                            file.name(),
                            empty.getFirst().location().line()));
        }
        var kept = new TrainingFile(
                file.name(),
                file.rows().stream().filter(row -> !row.hasEmptyReply()).toList());
        if (objective instanceof Objective.Sft sft) {
            checkScores(kept, sft.weights(), warnings);
        }
        return kept;
    }

    private static List<FileRow> unseen(TrainingFile validation, TrainingFile train, List<String> warnings) {
        Set<String> trained = train.rows().stream()
                .map(row -> Question.fingerprint(row.question()))
                .collect(toSet());
        List<FileRow> kept = validation.rows().stream()
                .filter(row -> !trained.contains(Question.fingerprint(row.question())))
                .toList();
        if (kept.isEmpty()) {
            throw new InvalidInputException(
                    "Every question of %s is also in %s. Split the rows by question, or do without validation."
                            .formatted(validation.name(), train.name()));
        }
        int dropped = validation.rows().size() - kept.size();
        if (dropped > 0) {
            warnings.add("Dropped %d of the %d rows of %s, whose questions are also in %s."
                    .formatted(dropped, validation.rows().size(), validation.name(), train.name()));
        }
        return kept;
    }

    /** A scheme that finds no score would give every row the same weight, and seem to work. */
    private static void checkScores(TrainingFile file, WeightScheme scheme, List<String> warnings) {
        String field = switch (scheme) {
            case NONE, RANK_SCORE, RANK_SQ -> "'rank_score' or 'best_rank_score'";
            case INV_EFFORT -> "'cumulative_effort_score'";
            case BINARY -> "'gt_rank'";
        };
        List<FileRow> lacking =
                file.rows().stream().filter(row -> lacks(row.scores(), scheme)).toList();
        boolean fallsBack = scheme == WeightScheme.INV_EFFORT
                && lacking.stream().anyMatch(row -> row.scores().rankScore() != null);
        if (lacking.size() == file.rows().size() && !fallsBack) {
            throw new InvalidInputException("The weight scheme goes by %s, which no row of %s has. Use another scheme."
                    .formatted(field, file.name()));
        }
        if (!lacking.isEmpty()) {
            warnings.add("%d of the %d rows of %s have no %s, the first on line %d. They %s."
                    .formatted(
                            lacking.size(),
                            file.rows().size(),
                            file.name(),
                            field,
                            lacking.getFirst().location().line(),
                            fallsBack ? "are weighted by their rank score" : "get the lowest weight"));
        }
    }

    private static boolean lacks(RowScores scores, WeightScheme scheme) {
        return switch (scheme) {
            case NONE -> false;
            case RANK_SCORE, RANK_SQ -> scores.rankScore() == null;
            case INV_EFFORT -> scores.effortScore() == null;
            case BINARY -> scores.gtRank() == null;
        };
    }
}
