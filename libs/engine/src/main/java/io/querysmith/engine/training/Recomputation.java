package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Tape;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Activation checkpointing: a stage keeps only its result, and is computed again when its gradient is due. So the
 * activations of one stage exist at a time. It must see stages in the order in which they feed each other.
 */
final class Recomputation implements Tape {
    private final Deque<Stage> pending = new ArrayDeque<>();
    private final Set<Component> trained;

    private record Stage(Function<Scope, Tensor> computation, Tensor boundary) {}

    Recomputation(Set<Component> trained) {
        this.trained = trained;
    }

    @Override
    public Tape of(Component first) {
        return trained.contains(first) ? this : DIRECT;
    }

    @Override
    public Tensor stage(Scope scope, Function<Scope, Tensor> stage) {
        Tensor boundary =
                scope.keepResultUnrecorded(inner -> inner.call(Backpropagation.OPS, "boundary", stage.apply(inner)));
        pending.push(new Stage(stage, boundary));
        return boundary;
    }

    /** Gathers the gradients of all that reads the result, so that what came before is gone through once. */
    Tensor gather(Scope scope, Tensor activations) {
        return stage(scope, inner -> Blocks.join(inner, List.of(activations)));
    }

    /** The input is needed again for the way back. */
    @Override
    public void discard(Tensor input) {}

    /** Goes on with a backward pass that has reached the results of the last stages. */
    void unwind(Scope recording) {
        while (!pending.isEmpty()) {
            Stage stage = pending.pop();
            try (Scope inner = recording.inner()) {
                inner.call(
                        Backpropagation.OPS, "carry_back", stage.computation().apply(inner), stage.boundary());
            }
            stage.boundary().free();
        }
    }
}
