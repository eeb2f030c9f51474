package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * A copy of a frozen language model's matrices in the layout of oneDNN's kernels. A plain product lays its matrix out
 * anew each time, which for a few rows takes longer than multiplying. No gradient flows through these.
 */
public final class PackedWeights {
    /** Other builds of libtorch may lack its operators, so it is compiled only once the CPU is known. */
    private static final Script OPS = new Script(PackedWeights.class, "packed.torchscript");

    private final Map<String, Tensor> byProjection;
    private final Tensor head;

    private PackedWeights(Map<String, Tensor> byProjection, Tensor head) {
        this.byProjection = byProjection;
        this.head = head;
    }

    public static boolean existFor(Device device, Dtype dtype, Storage storage) {
        return storage.equals(Storage.FROZEN)
                && !device.isCuda()
                && System.getProperty("os.arch").equals("amd64")
                && (dtype == Dtype.F32 || dtype == Precision.AUTO.dtypeOn(device));
    }

    /** They are valid until {@code memory} closes. */
    public static PackedWeights of(Scope memory, List<Projection> projections, OutputHead head) {
        return new PackedWeights(
                pack(
                        memory,
                        projections,
                        (scope, projection) -> projection.weight().values(scope)),
                memory.call(OPS, "pack", head.weight()));
    }

    /** The adaptation, over these weights. */
    public Adaptation under(Adaptation adaptation) {
        return new Packed(byProjection, adaptation, adaptation);
    }

    /**
     * The same as a further copy that has the adapter in it, and so is rounded otherwise.
     *
     * @param folded gives a projection's matrix with the adapter's change
     */
    public static Adaptation folding(
            Scope memory,
            List<Projection> projections,
            Adaptation adapter,
            BiFunction<Scope, Projection, Tensor> folded) {
        return new Packed(pack(memory, projections, folded), Adaptation.NONE, adapter);
    }

    /** As {@link OutputHead#relativeLogits}. */
    public Tensor relativeLogits(Scope scope, Tensor activations) {
        return scope.call(OPS, "linear", activations, head, List.of());
    }

    private static Map<String, Tensor> pack(
            Scope memory, List<Projection> projections, BiFunction<Scope, Projection, Tensor> matrix) {
        return projections.stream()
                .filter(projection -> projection.component() == Component.LANGUAGE)
                .collect(Collectors.toMap(
                        Projection::name,
                        projection ->
                                memory.keepResult(inner -> inner.call(OPS, "pack", matrix.apply(inner, projection)))));
    }

    /** The projections that are not packed are those of vision. */
    private record Packed(Map<String, Tensor> matrices, Adaptation afterPacked, Adaptation whole)
            implements Adaptation {
        @Override
        public Tensor project(Scope scope, Projection projection, Tensor input) {
            Tensor matrix = matrices.get(projection.name());
            if (matrix == null) {
                return whole.project(scope, projection, input);
            }
            List<Tensor> bias = projection.bias() == null ? List.of() : List.of(projection.bias());
            return afterPacked.adapt(scope, projection, input, scope.call(OPS, "linear", input, matrix, bias));
        }

        @Override
        public Tensor adapt(Scope scope, Projection projection, Tensor input, Tensor output) {
            return whole.adapt(scope, projection, input, output);
        }

        @Override
        public boolean changes(Component component) {
            return whole.changes(component);
        }
    }
}
