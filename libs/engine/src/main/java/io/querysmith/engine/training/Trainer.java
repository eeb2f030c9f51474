package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.files.Safetensors;
import io.querysmith.engine.files.SafetensorsWriter;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Trains a batch at a time, on one replica of a learner or several. One thread uses it. */
public final class Trainer implements AutoCloseable {
    public static final String WEIGHTS_FILE = "trained_weights.safetensors";
    public static final String OPTIMIZER_FILE = "optimizer.safetensors";
    public static final String COUNTS_FILE = "trainer_state.json";

    private final Replicas replicas;
    private final Learner learner;
    private final TrainerSettings settings;
    private final AdamW optimizer;
    private Counts counts = new Counts(0, 0);

    /** A step that is not applied moves the schedule on, but not the optimiser. */
    record Counts(int steps, int updates) {}

    /** Starts from the first replica's weights. The others must have the same parameters. */
    public Trainer(List<? extends Learner> learners, TrainerSettings settings) {
        this.settings = settings;
        learner = learners.getFirst();
        replicas = new Replicas(learners, settings);
        try {
            optimizer = AdamW.start(torch(), replicas.first().parameters());
        } catch (RuntimeException e) {
            replicas.close();
            throw e;
        }
    }

    public int stepsDone() {
        return counts.steps();
    }

    public <E extends Example> StepResult step(List<E> batch, Loss<E> loss) {
        return step(batch, loss, 1);
    }

    /** Steps at {@code rateFactor} times the schedule's rate. */
    public <E extends Example> StepResult step(List<E> batch, Loss<E> loss, double rateFactor) {
        requireTrainable(
                batch.stream().flatMap(example -> example.rows().stream()).toList());
        double rate = rateFactor * settings.schedule().rate(counts.steps());
        Gradients gradients = replicas.gradientsOf(batch, loss, counts.steps());
        try (Scope scope = torch().scope()) {
            double norm = gradients.norm(scope);
            boolean finite = Double.isFinite(gradients.loss()) && Double.isFinite(norm);
            if (finite) {
                double clipping = Math.min(1, settings.maxGradientNorm() / norm);
                optimizer.update(scope, gradients, clipping, counts.updates() + 1, rate, settings);
                replicas.broadcast();
            }
            counts = new Counts(counts.steps() + 1, counts.updates() + (finite ? 1 : 0));
            int tokens = batch.stream().mapToInt(Example::tokenCount).sum();
            return new StepResult(counts.steps(), gradients.loss(), norm, rate, tokens, finite);
        }
    }

    /** Writes the trained weights, unrounded, into an existing folder. */
    public void saveWeights(Path folder) {
        SafetensorsWriter.write(
                torch(),
                folder.resolve(WEIGHTS_FILE),
                Parameter.byName(replicas.first().parameters()));
    }

    public void restoreWeights(Path folder) {
        restore(folder.resolve(WEIGHTS_FILE), Parameter.byName(replicas.first().parameters()));
        replicas.broadcast();
    }

    /** Writes into an existing folder all that {@link #resume} needs. */
    public void save(Path folder) {
        saveWeights(folder);
        SafetensorsWriter.write(torch(), folder.resolve(OPTIMIZER_FILE), optimizer.moments());
        JsonFile.write(folder.resolve(COUNTS_FILE), counts);
    }

    /** Goes on exactly where a trainer with the same start and settings was saved, with any number of replicas. */
    public void resume(Path folder) {
        restoreWeights(folder);
        restoreOptimizer(folder);
    }

    /** For a learner that has its weights already. */
    public void restoreOptimizer(Path folder) {
        restore(folder.resolve(OPTIMIZER_FILE), optimizer.moments());
        counts = JsonFile.read(folder.resolve(COUNTS_FILE), Counts.class);
    }

    private void restore(Path file, Map<String, Tensor> tensors) {
        Safetensors saved = Safetensors.open(file);
        tensors.forEach((name, tensor) -> {
            try (Scope scope = torch().scope()) {
                scope.overwrite(List.of(tensor), List.of(saved.map(scope, name, tensor.shape(), Dtype.F32)));
            }
        });
    }

    private Torch torch() {
        return learner.model().torch();
    }

    private void requireTrainable(List<TrainingRow> batch) {
        if (batch.isEmpty()) {
            throw new IllegalArgumentException("A batch needs at least one row");
        }
        LanguageModel model = learner.model();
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
        optimizer.close();
        replicas.close();
    }
}
