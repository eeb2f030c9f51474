package io.querysmith.engine.tensor;

import ai.djl.engine.EngineException;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.jni.JniUtils;
import io.querysmith.engine.InsufficientMemoryException;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Owns the tensors that its calls return, and frees them when it closes. */
public final class Scope implements AutoCloseable {
    /** How the CPU's and CUDA's allocators, and mapping a file, report it. */
    private static final Pattern OUT_OF_MEMORY =
            Pattern.compile("(?i)out of memory|can(no|')t allocate memory|not enough memory|ALLOC_FAILED|bad_alloc");

    private final Torch torch;
    private final PtNDManager manager;
    private final boolean recordsGradients;

    Scope(Torch torch, PtNDManager parent, boolean recordsGradients) {
        this.torch = torch;
        this.manager = parent.newSubManager(parent.getDevice());
        this.recordsGradients = recordsGradients;
    }

    public Device device() {
        return torch.device();
    }

    /** A scope like this one that can be closed earlier. */
    public Scope inner() {
        return new Scope(torch, manager, recordsGradients);
    }

    /** Runs a function that returns one tensor. */
    public Tensor call(Script script, String function, Object... arguments) {
        return callForAll(script, function, arguments).getFirst();
    }

    /** Runs a function that returns a list or tuple of tensors. */
    public List<Tensor> callForAll(Script script, String function, Object... arguments) {
        torch.admitThread();
        TorchScriptModule module = torch.compiled(script);
        // Both switches are thread-local in libtorch. Its optimiser would recompile for every new shape.
        JniUtils.setGradMode(recordsGradients);
        JniUtils.setGraphExecutorOptimize(false);
        try {
            return module.run(manager, function, arguments);
        } catch (EngineException e) {
            String reason = Torch.reasonOf(e);
            throw OUT_OF_MEMORY.matcher(reason).find()
                    ? new InsufficientMemoryException(
                            "The device %s ran out of memory (%s).".formatted(device(), reason))
                    : e;
        }
    }

    /** Keeps the result of a computation and frees its intermediate tensors at once. */
    public Tensor keepResult(Function<Scope, Tensor> computation) {
        return keepResult(recordsGradients, computation);
    }

    /** As {@link #keepResult}, but no gradient flows back through the computation. */
    public Tensor keepResultUnrecorded(Function<Scope, Tensor> computation) {
        return keepResult(false, computation);
    }

    /** Copies each source into its target, which may lie on another device. */
    public void overwrite(List<Tensor> targets, List<Tensor> sources) {
        try (var unrecorded = new Scope(torch, manager, false)) {
            unrecorded.callForAll(Torch.OPS, "overwrite", targets, sources);
        }
    }

    private Tensor keepResult(boolean recorded, Function<Scope, Tensor> computation) {
        try (var inner = new Scope(torch, manager, recorded)) {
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
