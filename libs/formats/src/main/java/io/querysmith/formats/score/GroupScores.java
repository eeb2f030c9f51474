package io.querysmith.formats.score;

import io.querysmith.formats.evaluation.CitationScores;
import io.querysmith.metrics.answer.JudgeBias;
import io.querysmith.metrics.effort.Attempt;
import io.querysmith.metrics.effort.Kuiper;
import io.querysmith.metrics.effort.WastedEffort;
import io.querysmith.metrics.interval.Interval;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * MADQA's scores for a group of answers. What is undefined or infinite is null.
 *
 * @param meanSemantic the judge's mean, corrected for its bias; without a judge, the mean ANLS*
 */
public record GroupScores(
        int n,
        double accuracy,
        double meanAnls,
        double meanSemantic,
        @Nullable List<Double> semanticCi,
        double docF1,
        double pageF1,
        @Nullable Double kuiperStat,
        boolean kuiperDegenerate,
        @Nullable Double wastedEffortRatio,
        double meanStepsCorrect,
        double meanStepsIncorrect) {

    static GroupScores of(List<Graded> group, boolean judged) {
        List<Attempt> attempts = group.stream().map(Graded::attempt).toList();
        List<CitationScores> citations = group.stream()
                .map(Graded::answer)
                .map(answer -> CitationScores.of(
                        answer.prediction().citations(), answer.gold().evidence()))
                .toList();
        double meanScore = mean(group, Graded::score);
        Interval corrected = JudgeBias.MADQA.correct(meanScore, group.size());
        OptionalDouble kuiper = Kuiper.statistic(attempts);
        WastedEffort wasted = WastedEffort.of(attempts);
        return new GroupScores(
                group.size(),
                mean(attempts, attempt -> attempt.correct() ? 1 : 0),
                mean(group, graded -> graded.answer().anls()),
                judged ? corrected.mean() : meanScore,
                judged ? List.of(corrected.low(), corrected.high()) : null,
                mean(citations, cited -> cited.documents().f1()),
                mean(citations, cited -> cited.pages().f1()),
                kuiper.isPresent() ? kuiper.getAsDouble() : null,
                kuiper.isEmpty(),
                Double.isFinite(wasted.ratio()) ? wasted.ratio() : null,
                wasted.meanStepsCorrect(),
                wasted.meanStepsIncorrect());
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElseThrow();
    }
}
