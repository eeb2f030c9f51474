package io.querysmith.engine.lora;

import io.querysmith.engine.ModelException;
import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.files.Safetensors;
import io.querysmith.engine.files.SafetensorsWriter;
import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.model.LanguageModel;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;

/** Saves and loads adapters in PEFT's format. */
public final class PeftFolder {
    public static final String CONFIG_FILE = "adapter_config.json";
    public static final String WEIGHTS_FILE = "adapter_model.safetensors";

    private PeftFolder() {}

    public static void save(Adapter adapter, String baseModel, Path folder) {
        JsonFile.write(folder.resolve(CONFIG_FILE), PeftConfig.of(adapter, baseModel));
        SafetensorsWriter.write(adapter.torch(), folder.resolve(WEIGHTS_FILE), Parameter.byName(adapter.parameters()));
    }

    /** Every tensor must find its projection: one that was skipped would silently serve the base model. */
    public static Adapter load(LanguageModel model, Path folder) {
        PeftConfig config = PeftConfig.read(folder.resolve(CONFIG_FILE));
        WeightFiles.refusePickled(folder, WEIGHTS_FILE);
        Safetensors weights = Safetensors.open(folder.resolve(WEIGHTS_FILE));
        List<Projection> targets = model.projections().stream()
                .filter(projection ->
                        config.targets(projection).orElse(weights.names().contains(Adapter.downKey(projection))))
                .toList();
        requireAllMatched(folder, weights, targets);
        long rank = config.rank();
        return model.torch().scope().handTo(memory -> {
            List<Adapter.Factors> factors = targets.stream()
                    .map(target -> new Adapter.Factors(
                            target,
                            weights.copy(memory, Adapter.downKey(target), List.of(rank, target.inputs())),
                            weights.copy(memory, Adapter.upKey(target), List.of(target.outputs(), rank))))
                    .toList();
            return new Adapter(model.torch(), memory, config.size(), factors);
        });
    }

    private static void requireAllMatched(Path folder, Safetensors weights, List<Projection> targets) {
        var unmatched = new TreeSet<>(weights.names());
        for (Projection target : targets) {
            unmatched.remove(Adapter.downKey(target));
            unmatched.remove(Adapter.upKey(target));
        }
        if (!unmatched.isEmpty() || targets.isEmpty()) {
            String culprit = unmatched.isEmpty() ? "target_modules" : unmatched.first();
            throw new ModelException(
                    "In the adapter %s, %s matches nothing in the model. Use the base model that it was trained on."
                            .formatted(folder, culprit));
        }
    }
}
