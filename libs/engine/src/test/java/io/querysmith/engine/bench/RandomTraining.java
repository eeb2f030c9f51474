package io.querysmith.engine.bench;

import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.LoraConfig;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.tensor.Torch;
import io.querysmith.engine.training.CrossEntropy;
import io.querysmith.engine.training.Learner;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.StepResult;
import io.querysmith.engine.training.Trainer;
import io.querysmith.engine.training.TrainerSettings;
import io.querysmith.engine.training.TrainingRow;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** LoRA on random rows, for a folder that {@link Qwen3Shape} wrote. */
final class RandomTraining {
    static final LoraConfig LORA = new LoraConfig(16, 32);
    static final Set<Component> LANGUAGE = Set.of(Component.LANGUAGE);

    final Torch torch = Torch.start(Device.CPU, Runtime.getRuntime().availableProcessors());
    final SplittableRandom random = new SplittableRandom(0);
    final Path folder;

    RandomTraining(Path folder) {
        this.folder = folder;
    }

    void with(Precision precision, Storage storage, boolean checkpointing, Consumer<Trainer> work) {
        var settings = new TrainerSettings(
                new Schedule(Schedule.Decay.CONSTANT, 1e-4, 0, Integer.MAX_VALUE),
                0,
                1,
                new PassLimit(1, Integer.MAX_VALUE).withCheckpointing(checkpointing));
        try (var model = LanguageModel.load(torch, folder, precision, storage);
                Adapter adapter = Adapter.create(model, LORA, LANGUAGE, 0);
                var trainer = new Trainer(List.of(new Learner.Lora(model, adapter, "base")), settings)) {
            work.accept(trainer);
        }
    }

    /** Every token but the first is a target, which is the most that a row can ask of the loss. */
    StepResult step(Trainer trainer, int tokens) {
        List<Integer> targets =
                random.ints(tokens - 1, 0, Qwen3Shape.VOCABULARY).boxed().toList();
        return trainer.step(List.of(TrainingRow.of(List.of(0), targets)), CrossEntropy.OVER_TOKENS);
    }
}
