package io.querysmith.engine.training;

/** A learning rate that climbs to its peak over the warm-up steps, and then decays towards zero at the last. */
public record Schedule(Decay decay, double peakRate, int warmupSteps, int totalSteps) {

    public enum Decay {
        CONSTANT,
        LINEAR,
        COSINE,
        /** Two cycles. */
        COSINE_WITH_RESTARTS,
        QUADRATIC,
        /** As in transformers, where the warm-up sets the time scale. It does not reach zero. */
        INVERSE_SQRT
    }

    private static final int TIME_SCALE_WITHOUT_WARMUP = 10_000;

    public Schedule {
        if (!(peakRate > 0) || warmupSteps < 0 || totalSteps < 1) {
            throw new IllegalArgumentException(
                    "A schedule needs a positive rate and length, and no negative warm-up; got %s, %d and %d"
                            .formatted(peakRate, totalSteps, warmupSteps));
        }
    }

    /** The rate of a step, counted from zero. The warm-up starts above zero, so that no step is wasted. */
    public double rate(int step) {
        if (step < warmupSteps) {
            return peakRate * (step + 1) / warmupSteps;
        }
        double progress = Math.min(1, (double) (step - warmupSteps) / Math.max(1, totalSteps - warmupSteps));
        return peakRate
                * switch (decay) {
                    case CONSTANT -> 1;
                    case LINEAR -> 1 - progress;
                    case COSINE -> cosine(progress);
                    case COSINE_WITH_RESTARTS -> progress == 1 ? 0 : cosine(2 * progress % 1);
                    case QUADRATIC -> Math.pow(1 - progress, 2);
                    case INVERSE_SQRT -> {
                        double scale = warmupSteps > 0 ? warmupSteps : TIME_SCALE_WITHOUT_WARMUP;
                        yield Math.sqrt(scale / (scale + step - warmupSteps));
                    }
                };
    }

    private static double cosine(double progress) {
        return (1 + Math.cos(Math.PI * progress)) / 2;
    }
}
