package io.querysmith.engine.training;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;

/**
 * The loss of one batch and its gradient.
 *
 * @param tensors in the order of the trained parameters
 */
record Gradients(double loss, List<Tensor> tensors) {

    double norm(Scope scope) {
        return scope.call(Backpropagation.OPS, "norm", tensors).toFloats()[0];
    }
}
