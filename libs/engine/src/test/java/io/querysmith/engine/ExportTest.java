package io.querysmith.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.Dropout;
import io.querysmith.engine.lora.LoraConfig;
import io.querysmith.engine.lora.MergedModel;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.CrossEntropy;
import io.querysmith.engine.training.Learner;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.Trainer;
import io.querysmith.engine.training.TrainerSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trains each family here, and lets transformers and PEFT load what comes of it. */
class ExportTest {
    private static final Set<Component> ALL = EnumSet.allOf(Component.class);

    @TempDir
    Path scratch;

    private final Map<String, float[]> ourLogits = new LinkedHashMap<>();

    @Test
    void adaptersMergedModelsAndFullyTunedModelsGiveOurLogitsInPython() throws IOException {
        for (TinyFamily family : TinyFamily.values()) {
            try (Adapter adapter = Adapter.create(family.model(), new LoraConfig(4, 8), ALL, 1)) {
                export(family, new Learner.Lora(family.model(), adapter, "base"));
                MergedModel.save(family.model(), adapter, folderFor(family, family.logits(family.model(), adapter)));
            }
            try (Adapter imported = PeftFolder.load(family.model(), family.adapterFolder())) {
                export(family, new Learner.Lora(family.model(), imported, "base"));
            }
            try (LanguageModel model = family.load(Storage.trainable(ALL))) {
                export(family, new Learner.Full(model));
            }
        }

        List<String> arguments = Stream.concat(Stream.of(TinyFamily.ROOT.toString()), ourLogits.keySet().stream())
                .toList();
        Iterator<float[]> theirs = List.of(
                        new ObjectMapper().readValue(Python.run("exported_logits.py", arguments), float[][].class))
                .iterator();

        ourLogits.forEach((export, ours) ->
                assertThat(TestDevice.distance(ours, theirs.next())).as(export).isLessThan(1e-4));
    }

    private void export(TinyFamily family, Learner learner) throws IOException {
        float[] before = family.logits(learner.model(), learner.adaptation());
        var settings = new TrainerSettings(
                new Schedule(Schedule.Decay.CONSTANT, 0.01, 0, 2),
                0,
                1,
                new PassLimit(8, 4096),
                Dropout.NONE,
                ALL.stream().collect(Collectors.toMap(component -> component, _ -> 1.0)));
        try (var trainer = new Trainer(List.of(learner), settings)) {
            trainer.step(family.rows(), CrossEntropy.OVER_TOKENS);
        }
        float[] after = family.logits(learner.model(), learner.adaptation());
        assertThat(TestDevice.distance(after, before)).isGreaterThan(0.01);
        learner.export(folderFor(family, after));
    }

    private Path folderFor(TinyFamily family, float[] logits) throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("export-" + ourLogits.size()));
        ourLogits.put(family.id() + "=" + folder, logits);
        return folder;
    }
}
