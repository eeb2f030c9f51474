package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.function.Function;

/** Runs a network a stage at a time, and decides what is kept for finding gradients. */
public interface Tape {
    /** Leaves it to autograd, which keeps every activation that it will need. */
    Tape DIRECT = new Tape() {
        @Override
        public Tensor stage(Scope scope, Function<Scope, Tensor> stage) {
            return scope.keepResult(stage);
        }

        @Override
        public void discard(Tensor input) {
            input.free();
        }
    };

    /** The stage may be run a second time, and must then give the same result. */
    Tensor stage(Scope scope, Function<Scope, Tensor> stage);

    /** Says that no later stage reads this. */
    void discard(Tensor input);

    /** The tape for a component that nothing trainable comes before. If it is frozen, no gradient will reach it. */
    default Tape of(Component first) {
        return this;
    }
}
