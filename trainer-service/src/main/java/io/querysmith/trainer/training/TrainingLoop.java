package io.querysmith.trainer.training;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.Loss;
import io.querysmith.engine.training.StepResult;
import io.querysmith.engine.training.Trainer;
import io.querysmith.engine.training.TrainerSettings;
import io.querysmith.engine.training.TrainingSet;
import io.querysmith.kit.blob.Content;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An adapter in training, with the log of its steps. A folder that it has saved is all that is needed to go on. */
final class TrainingLoop implements AutoCloseable {
    private final Trainer trainer;
    private final TrainingSet rows;
    private final List<RunEvent.TrainingStep> log;

    private TrainingLoop(Trainer trainer, TrainingSet rows, List<RunEvent.TrainingStep> log) {
        this.trainer = trainer;
        this.rows = rows;
        this.log = new ArrayList<>(log);
    }

    static TrainingLoop start(LanguageModel model, Adapter adapter, TrainerSettings settings, TrainingSet rows) {
        return new TrainingLoop(Trainer.start(model, adapter, settings), rows, List.of());
    }

    static TrainingLoop resume(
            LanguageModel model, Adapter adapter, TrainerSettings settings, TrainingSet rows, Path folder) {
        try (Stream<String> lines = Files.lines(folder.resolve(Checkpoint.TRAINING_LOG))) {
            List<RunEvent.TrainingStep> log = lines.map(line -> Json.read(line, RunEvent.TrainingStep.class))
                    .toList();
            return new TrainingLoop(Trainer.resume(model, adapter, settings, folder), rows, log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    int stepsDone() {
        return trainer.stepsDone();
    }

    int stepsApplied() {
        return log.size();
    }

    /** Takes the next step. It returns nothing if the loss or gradient was not finite, and no weight changed. */
    Optional<RunEvent.TrainingStep> step() {
        int epoch = 1 + stepsDone() / rows.stepsPerEpoch();
        StepResult result = trainer.step(rows.batch(stepsDone()), Loss.CROSS_ENTROPY);
        if (!result.applied()) {
            return Optional.empty();
        }
        log.add(new RunEvent.TrainingStep(
                result.step(), epoch, result.loss(), result.learningRate(), result.gradientNorm()));
        return Optional.of(log.getLast());
    }

    void save(Path folder, String baseModel) {
        trainer.save(folder, baseModel);
        try (OutputStream out = Files.newOutputStream(folder.resolve(Checkpoint.TRAINING_LOG))) {
            Content.ofJsonLines(log).writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        trainer.close();
    }
}
