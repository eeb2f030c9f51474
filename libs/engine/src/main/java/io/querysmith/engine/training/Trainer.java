package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Scope;
import java.nio.file.Path;
import java.util.List;

/** Trains one adapter on a frozen model, a batch at a time. One thread uses it; the caller still owns the adapter. */
public final class Trainer implements AutoCloseable {
    private static final String OPTIMIZER_FILE = "optimizer.safetensors";
    private static final String COUNTS_FILE = "trainer_state.json";

    private final LanguageModel model;
    private final Adapter adapter;
    private final TrainerSettings settings;
    private final Backpropagation backpropagation;
    private final AdamW optimizer;
    private Counts counts;

    /** A step that is not applied moves the schedule on, but not the optimiser. */
    record Counts(int steps, int updates) {}

    private Trainer(LanguageModel model, Adapter adapter, TrainerSettings settings, AdamW optimizer, Counts counts) {
        this.model = model;
        this.adapter = adapter;
        this.settings = settings;
        this.backpropagation = new Backpropagation(model, adapter, settings.passLimit());
        this.optimizer = optimizer;
        this.counts = counts;
    }

    public static Trainer start(LanguageModel model, Adapter adapter, TrainerSettings settings) {
        return new Trainer(
                model, adapter, settings, AdamW.start(model.torch(), adapter.parameters()), new Counts(0, 0));
    }

    /** Goes on exactly where {@link #save} left off, given the adapter loaded from the same folder. */
    public static Trainer resume(LanguageModel model, Adapter adapter, TrainerSettings settings, Path folder) {
        Counts counts = JsonFile.read(folder.resolve(COUNTS_FILE), Counts.class);
        AdamW optimizer = AdamW.load(model.torch(), adapter.parameters(), folder.resolve(OPTIMIZER_FILE));
        return new Trainer(model, adapter, settings, optimizer, counts);
    }

    public int stepsDone() {
        return counts.steps();
    }

    public <E extends Example> StepResult step(List<E> batch, Loss<E> loss) {
        requireTrainable(
                batch.stream().flatMap(example -> example.rows().stream()).toList());
        double rate = settings.schedule().rate(counts.steps());
        try (Scope scope = model.torch().scope()) {
            Adaptation adaptation = settings.dropout().around(adapter, scope, counts.steps());
            Gradients gradients = backpropagation.of(scope, adaptation, batch, loss);
            double norm = gradients.norm(scope);
            boolean finite = Double.isFinite(gradients.loss()) && Double.isFinite(norm);
            if (finite) {
                double clipping = Math.min(1, settings.maxGradientNorm() / norm);
                optimizer.update(scope, gradients, clipping, counts.updates() + 1, rate, settings.weightDecay());
            }
            counts = new Counts(counts.steps() + 1, counts.updates() + (finite ? 1 : 0));
            int tokens = batch.stream().mapToInt(Example::tokenCount).sum();
            return new StepResult(counts.steps(), gradients.loss(), norm, rate, tokens, finite);
        }
    }

    /** Writes a checkpoint into an existing folder: a PEFT adapter, and beside it what resuming needs. */
    public void save(Path folder, String baseModel) {
        PeftFolder.save(adapter, baseModel, folder);
        optimizer.save(folder.resolve(OPTIMIZER_FILE));
        JsonFile.write(folder.resolve(COUNTS_FILE), counts);
    }

    private void requireTrainable(List<TrainingRow> batch) {
        if (batch.isEmpty()) {
            throw new IllegalArgumentException("A batch needs at least one row");
        }
        for (TrainingRow row : batch) {
            model.requireKnown(row.tokens());
            if (row.tokens().size() > model.decoder().contextLength()) {
                throw new IllegalArgumentException("A row of %d tokens is longer than the model's context of %d"
                        .formatted(row.tokens().size(), model.decoder().contextLength()));
            }
        }
    }

    @Override
    public void close() {
        optimizer.close();
    }
}
