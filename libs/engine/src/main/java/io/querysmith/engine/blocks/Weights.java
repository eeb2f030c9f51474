package io.querysmith.engine.blocks;

import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.NativeHeap;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Makes the blocks of one component from a model's files, and keeps a list of what can be adapted and trained. */
public final class Weights {
    private final Scope memory;
    private final WeightFiles files;
    private final Dtype dtype;
    private final Storage storage;
    private final Component component;
    private final Inventory inventory;

    /**
     * What has been loaded, in order, for all components.
     *
     * @param tiedCopies tensors that the files hold a second time, by the name of the copy
     */
    public record Inventory(List<Projection> projections, List<Parameter> parameters, Map<String, Tensor> tiedCopies) {}

    /** Starts with the language model. */
    public Weights(Scope memory, WeightFiles files, Dtype dtype, Storage storage) {
        this(
                memory,
                files,
                dtype,
                storage,
                Component.LANGUAGE,
                new Inventory(new ArrayList<>(), new ArrayList<>(), new TreeMap<>()));
    }

    private Weights(
            Scope memory, WeightFiles files, Dtype dtype, Storage storage, Component component, Inventory inventory) {
        this.memory = memory;
        this.files = files;
        this.dtype = dtype;
        this.storage = storage;
        this.component = component;
        this.inventory = inventory;
    }

    public Weights of(Component another) {
        return new Weights(memory, files, dtype, storage, another, inventory);
    }

    public Inventory inventory() {
        return inventory;
    }

    /** Lives as long as the model. */
    public Scope memory() {
        return memory;
    }

    /** The type in which matrices are multiplied. */
    public Dtype dtype() {
        return dtype;
    }

    public boolean trained() {
        return storage.trained().contains(component);
    }

    /** Mapped from its file if that holds the wanted type, unless it is to be trained. */
    public Tensor tensor(String name, Dtype wanted, long... shape) {
        List<Long> sizes = Arrays.stream(shape).boxed().toList();
        if (!trained()) {
            return files.map(memory, name, sizes, wanted);
        }
        Tensor copy = files.copy(memory, name, sizes);
        inventory.parameters().add(new Parameter(name, component, copy));
        return copy;
    }

    public Norm layerNorm(String module, long width, double epsilon) {
        Tensor weight = tensor(module + ".weight", Dtype.F32, width);
        Tensor bias = tensor(module + ".bias", Dtype.F32, width);
        return (scope, input) -> scope.call(Blocks.OPS, "layer_norm", input, weight, bias, epsilon, dtype);
    }

    public Norm rmsNorm(String module, long width, double epsilon) {
        Tensor weight = tensor(module + ".weight", Dtype.F32, width);
        return (scope, input) -> scope.call(Blocks.OPS, "rms_norm", input, weight, epsilon, dtype);
    }

    public Projection linear(String module, long inputs, long outputs, boolean biased) {
        Matrix weight = matrix(module, List.of(outputs, inputs), Matrix.Dense::new);
        Tensor bias = biased ? tensor(module + ".bias", dtype, outputs) : null;
        return listed(new Projection(module, component, inputs, outputs, false, weight, bias));
    }

    public Projection conv1d(String module, long inputs, long outputs) {
        Matrix weight = matrix(module, List.of(inputs, outputs), Matrix.Conv1d::new);
        return listed(new Projection(
                module, component, inputs, outputs, true, weight, tensor(module + ".bias", dtype, outputs)));
    }

    /** The head's weight, which is the embedding's own if the two are tied. It has the embedding's shape. */
    public Tensor headWeight(Embedding embedding, boolean tied, Dtype wanted) {
        String name = "lm_head.weight";
        Tensor table = embedding.table();
        if (!tied) {
            return tensor(name, wanted, table.shape().getFirst(), table.shape().getLast());
        }
        if (trained() && files.has(name)) {
            inventory.tiedCopies().put(name, table);
        }
        return table;
    }

    /** A head whose logits share a large offset. While it is trained, it computes in fp32 instead of being centred. */
    public OutputHead centredHead(Tensor fp32Weight) {
        return dtype == Dtype.F32 || trained()
                ? new OutputHead(fp32Weight, null, trained())
                : OutputHead.centred(memory, fp32Weight, dtype);
    }

    private Matrix matrix(String module, List<Long> shape, Function<Tensor, Matrix> layout) {
        String name = module + ".weight";
        if (!storage.fourBit() || component != Component.LANGUAGE) {
            return layout.apply(tensor(name, dtype, shape.getFirst(), shape.getLast()));
        }
        try (Scope scratch = memory.inner()) {
            return new Nf4Matrix(
                    memory,
                    layout.apply(files.map(scratch, name, shape, Dtype.F32)).values(scratch));
        } finally {
            NativeHeap.trim();
        }
    }

    private Projection listed(Projection projection) {
        inventory.projections().add(projection);
        return projection;
    }
}
