package io.querysmith.gateway.console.run;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.json.WireName;
import io.querysmith.contracts.report.SystemResult;
import io.querysmith.metrics.rank.Ranks;
import java.util.OptionalInt;

/** One test question: what it finds as it was typed, and what a system finds for it. */
public record Change(Question question, SystemResult before, SystemResult after) {
    /** Which way a question's page has moved. */
    public enum Direction implements WireName {
        WON,
        LOST,
        UNCHANGED
    }

    public Direction direction() {
        return gain() > 0 ? Direction.WON : gain() < 0 ? Direction.LOST : Direction.UNCHANGED;
    }

    public String rankBefore() {
        return shown(rankIn(before));
    }

    public String rankAfter() {
        return shown(rankIn(after));
    }

    double score() {
        return Ranks.reciprocal(rankIn(after), Ranks.MRR_DEPTH);
    }

    double gain() {
        return score() - Ranks.reciprocal(rankIn(before), Ranks.MRR_DEPTH);
    }

    private OptionalInt rankIn(SystemResult result) {
        return Ranks.ofBest(result.hits(), question.evidencePages());
    }

    private static String shown(OptionalInt rank) {
        return rank.isPresent() ? Integer.toString(rank.getAsInt()) : "miss";
    }
}
