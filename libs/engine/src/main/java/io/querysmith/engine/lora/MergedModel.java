package io.querysmith.engine.lora;

import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.ModelCopy;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.nio.file.Path;
import java.util.List;

/** Folds an adapter into its base, as a folder that transformers loads without PEFT. */
public final class MergedModel {
    private MergedModel() {}

    /** Writes into an existing folder. It starts from the base's files, since the weights in memory may be rounded. */
    public static void save(LanguageModel model, Adapter adapter, Path folder) {
        WeightFiles weights = ModelCopy.write(model, folder);
        for (Adapter.Factors factors : adapter.factors()) {
            Projection projection = factors.projection();
            String name = projection.name() + ".weight";
            List<Long> shape = List.of(projection.outputs(), projection.inputs());
            try (Scope scope = model.torch().scope()) {
                Tensor folded = scope.call(
                        Adapter.OPS,
                        projection.conv1d() ? "fold_transposed" : "fold",
                        weights.copy(scope, name, projection.conv1d() ? shape.reversed() : shape),
                        factors.down(),
                        factors.up(),
                        adapter.config().scale());
                weights.overwrite(model.torch(), name, folded);
            }
        }
    }
}
