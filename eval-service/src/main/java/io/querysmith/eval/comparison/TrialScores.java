package io.querysmith.eval.comparison;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.search.Weights;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.metrics.rank.Ranks;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up one system's MRR@10 with each of its weights. It keeps no trajectory. */
public final class TrialScores {
    /** Every rank up to ten divides this, so the sums are exact, and a tie does not depend on their order. */
    private static final int WHOLE = 2520;

    private final List<Weights> weights;
    private final long[] sums;
    private final String system;
    private int questions;

    private TrialScores(QuestionTask any) {
        weights = any.policy() instanceof Policy.Weighing policy ? policy.weights() : List.of();
        sums = new long[Math.max(1, weights.size())];
        system = any.system();
    }

    public static TrialScores of(Stream<ScoredTrajectory> trajectories) {
        Iterator<ScoredTrajectory> all = trajectories.iterator();
        ScoredTrajectory first = all.next();
        var scores = new TrialScores(first.task());
        scores.add(first);
        all.forEachRemaining(scores::add);
        return scores;
    }

    public String system() {
        return system;
    }

    /** Of weights that tie, the first. */
    public Evaluation.Trial best() {
        int best = IntStream.range(0, sums.length)
                .reduce((one, other) -> sums[other] > sums[one] ? other : one)
                .orElseThrow();
        return new Evaluation.Trial(
                (double) sums[best] / WHOLE / questions, weights.isEmpty() ? null : weights.get(best));
    }

    private void add(ScoredTrajectory scored) {
        List<ScoredTrajectory.StepScore> scores =
                weights.isEmpty() ? scored.decisiveScore().stream().toList() : scored.scores();
        for (int place = 0; place < scores.size(); place++) {
            Integer rank = scores.get(place).rank();
            sums[place] += rank != null && rank <= Ranks.MRR_DEPTH ? WHOLE / rank : 0;
        }
        questions++;
    }
}
