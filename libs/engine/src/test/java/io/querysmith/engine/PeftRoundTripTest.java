package io.querysmith.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.LoraConfig;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Decoding;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.training.CrossEntropy;
import io.querysmith.engine.training.Learner;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.Trainer;
import io.querysmith.engine.training.TrainerSettings;
import io.querysmith.engine.training.TrainingRow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trains here, then lets PEFT load the checkpoint and write with it. */
class PeftRoundTripTest {
    private static final int MAX_TOKENS = 8;
    private static final String TAUGHT_PROMPT = "list all files\nSearch:";
    private static final List<String> PROMPTS = List.of(TAUGHT_PROMPT, "The capital of France is", "who");

    @TempDir
    Path checkpoint;

    @Test
    void peftWritesTheSameGreedyTextWithTheTinyModel() throws IOException {
        teach(TinyModel.MODEL);

        assertThat(ourText(TinyModel.MODEL)).isEqualTo(peftText(TinyModel.FOLDER));
    }

    @Test
    void distilgpt2LearnsAPhraseThatPeftThenWritesToo() throws IOException {
        Path folder = RealModels.folder("distilbert/distilgpt2");
        try (var model = LanguageModel.load(TinyModel.TORCH, folder, Precision.AUTO)) {
            teach(model);
        }

        try (var model = LanguageModel.load(TinyModel.TORCH, folder, Precision.FP32)) {
            assertThat(ourText(model)).startsWith(" ls directory").isEqualTo(peftText(folder));
        }
    }

    private void teach(LanguageModel model) {
        var schedule = new Schedule(Schedule.Decay.LINEAR, 2e-3, 2, 15);
        try (Adapter adapter = Adapter.create(model, new LoraConfig(8, 16), Set.of(Component.LANGUAGE), 1);
                Trainer trainer = new Trainer(
                        List.of(new Learner.Lora(model, adapter, "base")),
                        new TrainerSettings(schedule, 0, 1, new PassLimit(1, 64)))) {
            while (trainer.stepsDone() < schedule.totalSteps()) {
                trainer.step(
                        List.of(TrainingRow.ofText(model, TAUGHT_PROMPT, " ls directory")), CrossEntropy.OVER_TOKENS);
            }
            PeftFolder.save(adapter, "base", checkpoint);
        }
    }

    private List<String> ourText(LanguageModel model) {
        List<SamplingRequest> requests = PROMPTS.stream()
                .map(prompt -> new SamplingRequest(
                        model.tokenizer().encode(prompt), 1, MAX_TOKENS, Decoding.GREEDY, 0, List.of(), 0))
                .toList();
        try (Adapter adapter = PeftFolder.load(model, checkpoint)) {
            return new Sampler(model, 1024)
                    .sample(adapter, requests).stream()
                            .map(group -> group.getFirst().text())
                            .toList();
        }
    }

    private List<String> peftText(Path model) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(model.toString(), checkpoint.toString(), "" + MAX_TOKENS));
        arguments.addAll(PROMPTS);
        return List.of(new ObjectMapper().readValue(Python.run("greedy_text.py", arguments), String[].class));
    }
}
