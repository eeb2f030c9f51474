package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives each row of a batch its own adapter, so that they all share one pass over the base's weights. */
record MixedAdaptation(Map<Adaptation, List<Integer>> rowsByAdaptation) implements Adaptation {
    static Adaptation of(List<Adaptation> byRow) {
        Map<Adaptation, List<Integer>> rows =
                IntStream.range(0, byRow.size()).boxed().collect(Collectors.groupingBy(byRow::get));
        if (rows.size() == 1) {
            return byRow.getFirst();
        }
        rows.remove(Adaptation.NONE);
        return new MixedAdaptation(rows);
    }

    @Override
    public Tensor adapt(Scope scope, Projection projection, Tensor input, Tensor output) {
        rowsByAdaptation.forEach((adaptation, own) -> {
            long[] rows = own.stream().mapToLong(Integer::longValue).toArray();
            try (Scope inner = scope.inner()) {
                List<Tensor> taken = inner.callForAll(KvCache.OPS, "take_rows", List.of(input, output), rows);
                Tensor adapted = adaptation.adapt(inner, projection, taken.getFirst(), taken.getLast());
                inner.call(KvCache.OPS, "put_rows", output, rows, adapted);
            }
        });
        return output;
    }

    @Override
    public boolean changes(Component component) {
        return rowsByAdaptation.keySet().stream().anyMatch(adaptation -> adaptation.changes(component));
    }
}
