package io.querysmith.engine.tensor;

import ai.djl.Device;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.jni.JniUtils;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The process's one libtorch. DJL's own array operators lose gradients and abort on bf16, so this package hides them:
 * all arithmetic is a call into a {@link Script}.
 */
public final class Torch {
    private final PtNDManager root;
    private final Map<Script, TorchScriptModule> compiled = new ConcurrentHashMap<>();

    private Torch(PtNDManager root) {
        this.root = root;
    }

    /** Loads the native library, which takes seconds and hundreds of megabytes. */
    public static Torch start(int threads) {
        Telemetry.disable();
        var root = (PtNDManager) NDManager.newBaseManager(Device.cpu(), "PyTorch");
        JniUtils.setNumThreads(threads);
        return new Torch(root);
    }

    /** A scope whose operations record no gradients. */
    public Scope scope() {
        return new Scope(this, root, false);
    }

    /** A scope whose operations can be differentiated. */
    public Scope recordingScope() {
        return new Scope(this, root, true);
    }

    /** How many native tensors Java holds; a leak shows as growth. */
    public int openTensors() {
        return root.getManagedArrays().size();
    }

    TorchScriptModule compiled(Script script) {
        return compiled.computeIfAbsent(script, key -> TorchScriptModule.compile(root, key.source()));
    }
}
