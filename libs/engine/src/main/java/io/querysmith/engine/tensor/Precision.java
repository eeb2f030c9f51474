package io.querysmith.engine.tensor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The type in which a model multiplies matrices. Norms, residuals, losses and adapters stay in fp32. */
public enum Precision {
    /** bf16 on a GPU, and where the CPU has instructions for it; emulated, it is slower than fp32. */
    AUTO,
    BF16,
    FP32;

    private static final Path CPU_INFO = Path.of("/proc/cpuinfo");

    public Dtype dtypeOn(Device device) {
        return switch (this) {
            case AUTO -> device.isCuda() || cpuHasBf16() ? Dtype.BF16 : Dtype.F32;
            case BF16 -> Dtype.BF16;
            case FP32 -> Dtype.F32;
        };
    }

    private static boolean cpuHasBf16() {
        if (!Files.isReadable(CPU_INFO)) {
            return false;
        }
        try (Stream<String> lines = Files.lines(CPU_INFO)) {
            return lines.anyMatch(line -> line.contains("avx512_bf16") || line.contains("amx_bf16"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
