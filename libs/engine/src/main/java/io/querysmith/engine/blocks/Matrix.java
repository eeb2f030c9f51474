package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** A projection's weight, in the form in which it is kept. */
public sealed interface Matrix permits Matrix.Dense, Matrix.Conv1d, Nf4Matrix {
    /** Outputs by inputs. */
    Tensor values(Scope scope);

    /** Kept as it is used. */
    record Dense(Tensor outputsByInputs) implements Matrix {
        @Override
        public Tensor values(Scope scope) {
            return outputsByInputs;
        }
    }

    /** Kept the other way round, as GPT-2 stores it. */
    record Conv1d(Tensor inputsByOutputs) implements Matrix {
        @Override
        public Tensor values(Scope scope) {
            return scope.call(Blocks.OPS, "transpose", inputsByOutputs);
        }
    }
}
