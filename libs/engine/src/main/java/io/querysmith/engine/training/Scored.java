package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** An example with the log-probability that a model gave each of its targets. */
public final class Scored<E extends Example> {
    private final E example;
    private final float[] logProbabilities;

    private final long hits;

    /** {@code likeliest} has 1 for each target that the model would have chosen, and 0 for the others. */
    Scored(E example, float[] logProbabilities, float[] likeliest) {
        this.hits = IntStream.range(0, likeliest.length)
                .filter(target -> likeliest[target] > 0)
                .count();
        this.example = example;
        this.logProbabilities = logProbabilities;
    }

    /** Scores examples without training on them: no gradients, and no dropout. */
    public static <E extends Example> List<Scored<E>> by(
            LanguageModel model, Adaptation adaptation, List<E> examples, PassLimit limit, Runnable betweenPasses) {
        List<Scored<E>> scored = new ArrayList<>();
        for (ForwardPass<E> pass : limit.split(examples)) {
            try (Scope scope = model.torch().scope()) {
                scored.addAll(pass.score(scope, model, adaptation));
            }
            betweenPasses.run();
        }
        return scored;
    }

    /** The loss that a training step on all of them would report. */
    public static <E extends Example> double meanLoss(List<Scored<E>> scored, Loss<E> loss) {
        return scored.stream().mapToDouble(each -> each.apply(loss::of).sum()).sum()
                / scored.stream().mapToDouble(each -> loss.share(each.example)).sum();
    }

    /** The share of all their targets that the model finds the likeliest token. */
    public static <E extends Example> double tokenAccuracy(List<Scored<E>> scored) {
        return scored.stream().mapToDouble(each -> each.hits).sum()
                / scored.stream().mapToInt(each -> each.logProbabilities.length).sum();
    }

    public <T> T apply(BiFunction<E, float[], T> measure) {
        return measure.apply(example, logProbabilities);
    }
}
