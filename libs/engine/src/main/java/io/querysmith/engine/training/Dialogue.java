package io.querysmith.engine.training;

import java.util.ArrayList;
import java.util.List;

/** A conversation of which several turns are taught, and that counts as one example. */
public record Dialogue(List<TrainingRow> rows) implements Example {
    /** The weighted mean over a batch's target tokens. */
    public static final Loss<Dialogue> CROSS_ENTROPY = new Loss<>() {
        @Override
        public Value of(Dialogue dialogue, float[] logProbabilities) {
            List<Double> slopes = dialogue.rows().stream()
                    .flatMap(row ->
                            row.targets().mapToObj(place -> -row.weights().get(place)))
                    .toList();
            return Loss.Value.linear(slopes, logProbabilities);
        }

        @Override
        public double share(Dialogue dialogue) {
            return dialogue.targetCount();
        }
    };

    /**
     * Takes each turn with all that comes before it. Turns share a row where the later one reads the earlier exactly as
     * it was written, which it does not if the template drops old reasoning.
     */
    public static Dialogue ofTurns(List<TrainingRow> turns) {
        List<TrainingRow> rows = new ArrayList<>();
        for (TrainingRow turn : turns) {
            rows.add(!rows.isEmpty() && goesOn(rows.getLast(), turn) ? joined(rows.removeLast(), turn) : turn);
        }
        return new Dialogue(List.copyOf(rows));
    }

    private static boolean goesOn(TrainingRow earlier, TrainingRow later) {
        int length = earlier.tokens().size();
        return later.targets().allMatch(place -> place >= length)
                && later.tokens().subList(0, length).equals(earlier.tokens());
    }

    private static TrainingRow joined(TrainingRow earlier, TrainingRow later) {
        List<Double> weights = new ArrayList<>(earlier.weights());
        weights.addAll(later.weights().subList(weights.size(), later.weights().size()));
        return new TrainingRow(later.tokens(), weights, later.pictures());
    }
}
