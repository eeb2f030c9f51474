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

    /** How many threads libtorch has been told to use for the calling one. */
    private static final ThreadLocal<Integer> THREADS_IN_USE = ThreadLocal.withInitial(() -> 0);

    private final PtNDManager root;
    private final Device device;
    private final int threads;
    private final OpenMp openMp = new OpenMp();
    private final Map<Script, TorchScriptModule> compiled = new ConcurrentHashMap<>();

    private Torch(PtNDManager root, Device device, int threads) {
        this.root = root;
        this.device = device;
        this.threads = threads;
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
        useThreads(threads);
        var torch = new Torch(root, device, threads);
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

    /** From now on the calling thread computes with only its part of the threads, as one of so many side by side. */
    public void shareThreads(int ways) {
        useThreads(Math.max(1, threads / ways));
    }

    /** For a thread that has nothing more to compute for now. Its idle helpers would slow every other thread's. */
    public void rest() {
        openMp.dismissTeam();
    }

    /** How many native tensors Java holds; a leak shows as growth. */
    public int openTensors() {
        return root.getManagedArrays().size();
    }

    /** Left alone, a new thread would compute with as many threads as any other was last given. */
    void admitThread() {
        if (THREADS_IN_USE.get() == 0) {
            useThreads(threads);
        }
    }

    TorchScriptModule compiled(Script script) {
        return compiled.computeIfAbsent(script, key -> TorchScriptModule.compile(root, key.source()));
    }

    private static void useThreads(int count) {
        if (THREADS_IN_USE.get() != count) {
            synchronized (Torch.class) {
                JniUtils.setNumThreads(count);
                // libtorch settles a thread's count when it is first read, from a setting that all threads share.
                THREADS_IN_USE.set(JniUtils.getNumThreads());
            }
        }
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
