package io.querysmith.formats.training;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Value;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The scores of a row that a weight scheme can go by.
 *
 * @param rankScore {@code rank_score} or, if that is absent or 0, {@code best_rank_score}
 */
public record RowScores(
        @Nullable Double rankScore,
        @Nullable Double effortScore,
        @Nullable Integer gtRank) {
    static final RowScores NONE = new RowScores(null, null, null);

    private static final double LEAST_WEIGHT = 0.1;

    static RowScores of(Fields row) {
        Optional<Double> own = row.optional("rank_score").map(RowScores::score);
        Optional<Double> best = row.optional("best_rank_score").map(RowScores::score);
        return new RowScores(
                own.filter(score -> score != 0).or(() -> best).or(() -> own).orElse(null),
                row.optional("cumulative_effort_score").map(RowScores::score).orElse(null),
                row.optional("gt_rank").map(Value::pageNumber).orElse(null));
    }

    /** DRAG's formulas. */
    public double weight(WeightScheme scheme) {
        double score = requireNonNullElse(rankScore, 0.0);
        return switch (scheme) {
            case NONE -> 1;
            case RANK_SCORE -> Math.max(LEAST_WEIGHT, score);
            case RANK_SQ -> Math.max(LEAST_WEIGHT, score * score);
            case INV_EFFORT -> Math.max(LEAST_WEIGHT, requireNonNullElse(effortScore, score));
            case BINARY -> Objects.equals(gtRank, 1) ? 1 : 0.5;
        };
    }

    private static double score(Value value) {
        String text = value.trimmed();
        if (!text.matches("\\d+(\\.\\d*)?([eE]-?\\d{1,3})?") || Double.parseDouble(text) > 1) {
            throw value.mustBe("a number from 0 to 1");
        }
        return Double.parseDouble(text);
    }
}
