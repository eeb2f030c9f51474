package io.querysmith.engine.tensor;

import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.util.cuda.CudaUtils;
import com.sun.management.OperatingSystemMXBean;
import io.querysmith.engine.ModelException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;

/**
 * libtorch on one device. DJL's own array operators lose gradients and abort on bf16, so this package hides them: all
 * arithmetic is a call into a {@link Script}.
 */
public final class Torch {
    static final Script OPS = new Script(Torch.class, "tensor.torchscript");

    private final PtNDManager root;
    private final Device device;
    private final Map<Script, TorchScriptModule> compiled = new ConcurrentHashMap<>();

    private Torch(PtNDManager root, Device device) {
        this.root = root;
        this.device = device;
    }

    /**
     * Loads the native library, which the first time takes seconds and hundreds of megabytes.
     *
     * @throws ModelException if the device cannot be used
     */
    public static Torch start(Device device, int threads) {
        Telemetry.disable();
        // The manager only owns handles. Scripts put the tensors on the device.
        var root = (PtNDManager) NDManager.newBaseManager(ai.djl.Device.cpu(), "PyTorch");
        JniUtils.setNumThreads(threads);
        var torch = new Torch(root, device);
        try (Scope scope = torch.scope()) {
            scope.call(OPS, "ones", new long[] {1}, device).toFloats();
        } catch (EngineException e) {
            root.close();
            throw new ModelException(
                    ("The device %s cannot be used (%s). It needs an NVIDIA driver, and PYTORCH_LIBRARY_PATH"
                                    + " must name a CUDA build of libtorch. To use the CPU, set QUERYSMITH_DEVICE=cpu.")
                            .formatted(device, reasonOf(e).split("\\. ", 2)[0]));
        }
        return torch;
    }

    public Device device() {
        return device;
    }

    /** The device's whole memory in bytes, or a container's share of it. Absent if the CUDA runtime does not tell. */
    public OptionalLong memory() {
        if (!device.isCuda()) {
            return OptionalLong.of(ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                    .getTotalMemorySize());
        }
        return CudaUtils.hasCuda()
                ? OptionalLong.of(CudaUtils.getGpuMemory(ai.djl.Device.gpu(device.gpuIndex()))
                        .getMax())
                : OptionalLong.empty();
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

    /** What libtorch said, without the script's traceback before it or the details after. */
    static String reasonOf(EngineException fault) {
        String message = String.valueOf(fault.getMessage());
        return message.lines()
                .filter(line -> line.startsWith("RuntimeError: "))
                .findFirst()
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .orElse(message);
    }
}
