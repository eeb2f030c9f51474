package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A weight in QLoRA's 4-bit NormalFloat, with the blocks' scales quantised in turn, as bitsandbytes does it. It takes
 * 4.13 bits a number, and is widened for each use.
 */
public final class Nf4Matrix implements Matrix {
    public static final double BYTES_PER_NUMBER =
            0.5 + 1.0 / Nf4Matrix.BLOCK + 4.0 / (Nf4Matrix.BLOCK * Nf4Matrix.SCALE_BLOCK);

    private static final Script OPS = new Script(Nf4Matrix.class, "nf4.torchscript");
    private static final int BLOCK = 64;
    private static final int SCALE_BLOCK = 256;

    /** Quantiles of the normal distribution, from appendix E of the QLoRA paper. */
    private static final double[] LEVELS = {
        -1.0,
        -0.6961928009986877,
        -0.5250730514526367,
        -0.39491748809814453,
        -0.28444138169288635,
        -0.18477343022823334,
        -0.09105003625154495,
        0.0,
        0.07958029955625534,
        0.16093020141124725,
        0.24611230194568634,
        0.33791524171829224,
        0.44070982933044434,
        0.5626170039176941,
        0.7229568362236023,
        1.0
    };

    private static final double[] SCALE_LEVELS = scaleLevels();

    private final List<Tensor> parts;
    private final long outputs;
    private final long inputs;

    /** Keeps nothing of the given weight, which is in fp32. */
    Nf4Matrix(Scope memory, Tensor outputsByInputs) {
        parts = memory.callForAll(OPS, "quantise", outputsByInputs, LEVELS, BLOCK, SCALE_LEVELS, SCALE_BLOCK);
        outputs = outputsByInputs.shape().getFirst();
        inputs = outputsByInputs.shape().getLast();
    }

    @Override
    public Tensor values(Scope scope) {
        return scope.call(OPS, "dequantise", parts, BLOCK, outputs, inputs);
    }

    /** Seven decades of either sign, each with twice the levels of the one below, and zero. The ends are -1 and 1. */
    private static double[] scaleLevels() {
        DoubleStream magnitudes = IntStream.range(0, 7)
                .boxed()
                .flatMapToDouble(decade -> IntStream.range(0, 1 << decade)
                        .mapToDouble(level -> Math.pow(10, decade - 6) * (0.1 + 0.9 * (level + 0.5) / (1 << decade))));
        double[] levels = DoubleStream.concat(
                        magnitudes.flatMap(level -> DoubleStream.of(-level, level)), DoubleStream.of(0, 1))
                .sorted()
                .toArray();
        levels[0] = -1;
        return levels;
    }
}
