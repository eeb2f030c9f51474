package io.querysmith.engine.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Direct preference optimisation: minus the log-sigmoid of a pair's margin.
 *
 * @param beta a larger one keeps the model closer to its reference
 */
public record DpoLoss(double beta) implements Loss<Preference> {
    public DpoLoss {
        if (!(beta > 0)) {
            throw new IllegalArgumentException("DPO needs a positive beta, not " + beta);
        }
    }

    /** How much more than the reference the model prefers the chosen reply, times beta. */
    public double margin(Preference pair, float[] logProbabilities) {
        return beta * (pair.gap(logProbabilities) - pair.referenceGap());
    }

    @Override
    public Value of(Preference pair, float[] logProbabilities) {
        double margin = margin(pair, logProbabilities);
        double pull = beta / (1 + Math.exp(margin));
        List<Double> slopes = new ArrayList<>(Collections.nCopies(pair.chosen().targetCount(), -pull));
        slopes.addAll(Collections.nCopies(pair.rejected().targetCount(), pull));
        // In this form no margin overflows.
        return new Value(Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin))), slopes);
    }
}
