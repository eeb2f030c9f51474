package io.querysmith.engine.training;

import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Torch;
import java.util.List;

/** Trains a language model a batch at a time, on one replica of a learner or several. */
public final class Trainer extends Optimization {
    private final Replicas replicas;

    /** Starts from the first replica's weights. The others must have the same parameters. */
    public Trainer(List<? extends Learner> learners, TrainerSettings settings) {
        this(new Replicas(learners, settings), learners.getFirst().model().torch(), settings);
    }

    private Trainer(Replicas replicas, Torch torch, TrainerSettings settings) {
        super(torch, optimizerFor(replicas, torch), settings);
        this.replicas = replicas;
    }

    public <E extends Example> StepResult step(List<E> batch, Loss<E> loss) {
        return step(batch, loss, 1);
    }

    /** Steps at {@code rateFactor} times the schedule's rate. */
    public <E extends Example> StepResult step(List<E> batch, Loss<E> loss, double rateFactor) {
        requireTrainable(
                batch.stream().flatMap(example -> example.rows().stream()).toList());
        int tokens = batch.stream().mapToInt(Example::tokenCount).sum();
        return apply(replicas.gradientsOf(batch, loss, stepsDone()), tokens, rateFactor);
    }

    @Override
    void weightsChanged() {
        replicas.broadcast();
    }

    private static AdamW optimizerFor(Replicas replicas, Torch torch) {
        try {
            return AdamW.start(torch, replicas.first().parameters());
        } catch (RuntimeException e) {
            replicas.close();
            throw e;
        }
    }

    private void requireTrainable(List<TrainingRow> batch) {
        if (batch.isEmpty()) {
            throw new IllegalArgumentException("A batch needs at least one row");
        }
        LanguageModel model = replicas.first().learner().model();
        for (TrainingRow row : batch) {
            model.requireReadable(new Passage(row.tokens(), row.pictures()));
            if (row.tokens().size() > model.contextLength()) {
                throw new IllegalArgumentException("A row of %d tokens is longer than the model's context of %d"
                        .formatted(row.tokens().size(), model.contextLength()));
            }
        }
    }

    @Override
    public void close() {
        super.close();
        replicas.close();
    }
}
