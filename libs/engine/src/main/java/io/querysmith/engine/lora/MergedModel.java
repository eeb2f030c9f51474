package io.querysmith.engine.lora;

import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.files.Safetensors;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.TokenizerFiles;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Folds an adapter into its base, as a folder that transformers loads without PEFT. */
public final class MergedModel {
    private MergedModel() {}

    /** Writes into an existing folder. Every tensor keeps the name and type that it has in the base's file. */
    public static void save(LanguageModel model, Adapter adapter, Path folder) {
        try {
            for (String file : List.of(LanguageModel.CONFIG_FILE, LanguageModel.WEIGHTS_FILE)) {
                // Through a stream, so that the copy of a read-only file can be written to.
                try (InputStream original = Files.newInputStream(model.folder().resolve(file))) {
                    Files.copy(original, folder.resolve(file));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Safetensors weights = Safetensors.open(folder.resolve(LanguageModel.WEIGHTS_FILE));
        for (Adapter.Factors factors : adapter.factors()) {
            try (Scope scope = model.torch().scope()) {
                fold(scope, weights, factors, adapter.config().scale());
            }
        }
        TokenizerFiles.save(model, folder);
    }

    /** Starts from the file's weight, since the one in memory may have been rounded to bf16. */
    private static void fold(Scope scope, Safetensors weights, Adapter.Factors factors, double scale) {
        Projection projection = factors.projection();
        String name = weights.names().stream()
                .filter(stored -> ("." + projection.name() + ".weight").endsWith("." + stored))
                .findFirst()
                .orElseThrow();
        List<Long> shape = projection.weight().shape();
        Tensor weight = weights.copy(scope, name, projection.conv1d() ? shape.reversed() : shape);
        String function = projection.conv1d() ? "fold_transposed" : "fold";
        weights.overwrite(scope, name, scope.call(Adapter.OPS, function, weight, factors.down(), factors.up(), scale));
    }
}
