package io.querysmith.engine.tensor;

import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.jni.JniUtils;
import java.util.List;
import java.util.function.Function;

/** Owns the tensors that its calls return, and frees them when it closes. */
public final class Scope implements AutoCloseable {
    private final Torch torch;
    private final PtNDManager manager;
    private final boolean recordsGradients;

    Scope(Torch torch, PtNDManager parent, boolean recordsGradients) {
        this.torch = torch;
        this.manager = parent.newSubManager(parent.getDevice());
        this.recordsGradients = recordsGradients;
    }

    /** Runs a function that returns one tensor. */
    public Tensor call(Script script, String function, Object... arguments) {
        return callForAll(script, function, arguments).getFirst();
    }

    /** Runs a function that returns a list or tuple of tensors. */
    public List<Tensor> callForAll(Script script, String function, Object... arguments) {
        TorchScriptModule module = torch.compiled(script);
        // Both switches are thread-local in libtorch. Its optimiser would recompile for every new shape.
        JniUtils.setGradMode(recordsGradients);
        JniUtils.setGraphExecutorOptimize(false);
        return module.run(manager, function, arguments);
    }

    /** Keeps the result of a computation and frees its intermediate tensors at once. */
    public Tensor keepResult(Function<Scope, Tensor> computation) {
        try (var inner = new Scope(torch, manager, recordsGradients)) {
            Tensor result = computation.apply(inner);
            result.array().attach(manager);
            return result;
        }
    }

    /** Builds something that will own this scope, and closes the scope if building fails. */
    public <T> T handTo(Function<Scope, T> owner) {
        try {
            return owner.apply(this);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public void close() {
        manager.close();
    }
}
