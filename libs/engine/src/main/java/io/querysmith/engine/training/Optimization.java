package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.files.Safetensors;
import io.querysmith.engine.files.SafetensorsWriter;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The weights that are being trained, with the optimiser's state and the count of steps. One thread uses it. */
public abstract sealed class Optimization implements AutoCloseable permits Trainer, EncoderTrainer {
    public static final String WEIGHTS_FILE = "trained_weights.safetensors";
    public static final String OPTIMIZER_FILE = "optimizer.safetensors";
    public static final String COUNTS_FILE = "trainer_state.json";

    private final Torch torch;
    private final Map<String, Tensor> weights;
    private final TrainerSettings settings;
    private final AdamW optimizer;
    private Counts counts = new Counts(0, 0);

    /** A step that is not applied moves the schedule on, but not the optimiser. */
    record Counts(int steps, int updates) {}

    /** Takes over the optimiser. */
    Optimization(Torch torch, AdamW optimizer, TrainerSettings settings) {
        this.torch = torch;
        this.weights = Parameter.byName(optimizer.parameters());
        this.settings = settings;
        this.optimizer = optimizer;
    }

    public final int stepsDone() {
        return counts.steps();
    }

    /** Writes the trained weights, unrounded, into an existing folder. */
    public final void saveWeights(Path folder) {
        SafetensorsWriter.write(torch, folder.resolve(WEIGHTS_FILE), weights);
    }

    public final void restoreWeights(Path folder) {
        restore(folder.resolve(WEIGHTS_FILE), weights);
        weightsChanged();
    }

    /** Writes into an existing folder all that {@link #resume} needs. */
    public final void save(Path folder) {
        saveWeights(folder);
        SafetensorsWriter.write(torch, folder.resolve(OPTIMIZER_FILE), optimizer.moments());
        JsonFile.write(folder.resolve(COUNTS_FILE), counts);
    }

    /** Goes on exactly where a trainer with the same start and settings was saved, with any number of replicas. */
    public final void resume(Path folder) {
        restoreWeights(folder);
        restoreOptimizer(folder);
    }

    /** For a learner that has its weights already. */
    public final void restoreOptimizer(Path folder) {
        restore(folder.resolve(OPTIMIZER_FILE), optimizer.moments());
        counts = JsonFile.read(folder.resolve(COUNTS_FILE), Counts.class);
    }

    @Override
    public void close() {
        optimizer.close();
    }

    /** Steps at {@code rateFactor} times the schedule's rate. */
    final StepResult apply(Gradients gradients, int tokens, double rateFactor) {
        double rate = rateFactor * settings.schedule().rate(counts.steps());
        try (Scope scope = torch.scope()) {
            double norm = gradients.norm(scope);
            boolean finite = Double.isFinite(gradients.loss()) && Double.isFinite(norm);
            if (finite) {
                double clipping = Math.min(1, settings.maxGradientNorm() / norm);
                optimizer.update(scope, gradients, clipping, counts.updates() + 1, rate, settings);
                weightsChanged();
            }
            counts = new Counts(counts.steps() + 1, counts.updates() + (finite ? 1 : 0));
            return new StepResult(counts.steps(), gradients.loss(), norm, rate, tokens, finite);
        }
    }

    /** For whoever keeps copies of them. */
    void weightsChanged() {}

    private void restore(Path file, Map<String, Tensor> tensors) {
        Safetensors saved = Safetensors.open(file);
        tensors.forEach((name, tensor) -> {
            try (Scope scope = torch.scope()) {
                scope.overwrite(List.of(tensor), List.of(saved.map(scope, name, tensor.shape(), Dtype.F32)));
            }
        });
    }
}
