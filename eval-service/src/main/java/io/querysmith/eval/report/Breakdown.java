package io.querysmith.eval.report;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.run.HybridResult;
import io.querysmith.contracts.run.StageResult;
import io.querysmith.contracts.run.Systems;
import io.querysmith.eval.comparison.Comparison;
import io.querysmith.eval.comparison.Outcome;
import io.querysmith.metrics.interval.Bootstrap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says where a run's gain comes from, and how much is left. */
record Breakdown(Comparison comparison, Bootstrap bootstrap) {
    /** The last stage that was kept left the model that {@code trained} is. */
    List<Report.StageGain> stages(List<StageResult> stages) {
        List<StageResult> kept = StageResult.kept(stages);
        List<Report.StageGain> gains = new ArrayList<>();
        double[] before = comparison.reciprocalRanks(Systems.UNTRAINED);
        for (StageResult stage : stages) {
            if (!kept.contains(stage)) {
                gains.add(new Report.StageGain(stage.name(), stage.rounds(), stage.devMrr(), null, null));
                continue;
            }
            double[] after = comparison.reciprocalRanks(
                    stage.equals(kept.getLast()) ? Systems.TRAINED : Systems.after(stage.name()));
            gains.add(new Report.StageGain(
                    stage.name(), stage.rounds(), stage.devMrr(), mean(after), difference(after, before)));
            before = after;
        }
        return gains;
    }

    Report.Hybrid hybrid(HybridResult chosen) {
        return new Report.Hybrid(
                chosen,
                gainIfMeasured(Systems.DENSE_TUNED, Systems.DENSE),
                gain(Systems.HYBRID, chosen.usesCheckpoint() ? Systems.DENSE_TUNED : Systems.DENSE),
                gainIfMeasured(Systems.HYBRID_TRAINED, Systems.HYBRID));
    }

    Optional<Report.Ceiling> ceiling() {
        List<Outcome> sampled = comparison.asides().getOrDefault(Systems.SAMPLED, List.of());
        Map<Question, Double> best = sampled.stream()
                .collect(Collectors.toMap(Outcome::question, Outcome::reciprocalRank, Math::max, LinkedHashMap::new));
        return best.isEmpty()
                ? Optional.empty()
                : Optional.of(new Report.Ceiling(
                        sampled.size() / best.size(),
                        best.size(),
                        mean(best.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()),
                        mean(ranks(Systems.TRAINED, best::containsKey))));
    }

    /** A question counts as covered if any of its pages is {@code taught}. A side without questions is left out. */
    List<Report.Coverage> coverage(Set<PageRef> taught) {
        List<Report.Coverage> sides = new ArrayList<>();
        for (boolean covered : List.of(true, false)) {
            Predicate<Question> onSide =
                    question -> question.evidencePages().stream().anyMatch(taught::contains) == covered;
            double[] asTyped = ranks(Systems.QUESTION, onSide);
            if (asTyped.length > 0) {
                Map<String, Estimate> gains = new LinkedHashMap<>();
                comparison.bySystem().keySet().stream()
                        .filter(system -> !system.equals(Systems.QUESTION))
                        .forEach(system -> gains.put(system, difference(ranks(system, onSide), asTyped)));
                sides.add(new Report.Coverage(covered, asTyped.length, gains));
            }
        }
        return sides;
    }

    private @Nullable Estimate gainIfMeasured(String system, String over) {
        return comparison.bySystem().containsKey(system) ? gain(system, over) : null;
    }

    private Estimate gain(String system, String over) {
        return difference(comparison.reciprocalRanks(system), comparison.reciprocalRanks(over));
    }

    private double[] ranks(String system, Predicate<Question> wanted) {
        return comparison.outcomes(system).stream()
                .filter(outcome -> wanted.test(outcome.question()))
                .mapToDouble(Outcome::reciprocalRank)
                .toArray();
    }

    private Estimate mean(double[] values) {
        return Comparison.estimate(bootstrap.ofMean(values));
    }

    private Estimate difference(double[] values, double[] baseline) {
        return Comparison.estimate(bootstrap.ofPairedDifference(values, baseline));
    }
}
