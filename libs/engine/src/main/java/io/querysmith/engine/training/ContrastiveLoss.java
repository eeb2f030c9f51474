package io.querysmith.engine.training;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Cross-entropy over pages, of choosing any that answers the question. So its pages do not compete with each other.
 *
 * @param scale multiplies the cosines before the softmax
 */
public record ContrastiveLoss(double scale) {
    /** The loss of one question, with its derivative by each page's cosine. */
    Loss.Value of(double[] cosines, IntPredicate isEvidence) {
        double all = logSumExp(cosines, _ -> true);
        double evidence = logSumExp(cosines, isEvidence);
        List<Double> slopes = IntStream.range(0, cosines.length)
                .mapToObj(page -> {
                    double logit = scale * cosines[page];
                    return scale * (Math.exp(logit - all) - (isEvidence.test(page) ? Math.exp(logit - evidence) : 0));
                })
                .toList();
        return new Loss.Value(all - evidence, slopes);
    }

    private double logSumExp(double[] cosines, IntPredicate counted) {
        // No cosine is above 1, and none so far below that its term would vanish.
        return scale
                + Math.log(IntStream.range(0, cosines.length)
                        .filter(counted)
                        .mapToDouble(page -> Math.exp(scale * (cosines[page] - 1)))
                        .sum());
    }
}
