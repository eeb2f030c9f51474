package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Rotary position embedding: each pair of a head's features is turned by an angle that grows with one coordinate.
 *
 * @param frequencies radians a step, for each pair
 * @param axes the coordinate that each pair follows
 * @param scale by which queries and keys are lengthened
 */
public record Rotary(List<Double> frequencies, List<Position.Axis> axes, double scale) {
    /** The usual geometric series, from one radian a step down towards {@code 1 / base}. */
    public static List<Double> frequencies(double base, int pairs) {
        return IntStream.range(0, pairs)
                .mapToObj(pair -> Math.pow(base, -(double) pair / pairs))
                .toList();
    }

    /** The given attention, on turned queries and keys. It is valid until {@code memory} closes. */
    public Attention around(Attention attention, Scope memory, List<Position> positions) {
        List<Tensor> angles = memory.callForAll(
                PackedRows.OPS,
                "angles",
                positions.stream()
                        .flatMapToLong(at -> LongStream.of(at.time(), at.row(), at.column()))
                        .toArray(),
                axes.stream()
                        .mapToLong(axis -> switch (axis) {
                            case TIME -> 0;
                            case ROW -> 1;
                            case COLUMN -> 2;
                        })
                        .toArray(),
                frequencies.stream().mapToDouble(Double::doubleValue).toArray(),
                scale,
                memory.device());
        return (scope, layer, heads) -> {
            UnaryOperator<Tensor> turn =
                    x -> scope.call(PackedRows.OPS, "rotate", x, angles.getFirst(), angles.getLast());
            return attention.attend(
                    scope, layer, new Heads(turn.apply(heads.queries()), turn.apply(heads.keys()), heads.values()));
        };
    }
}
