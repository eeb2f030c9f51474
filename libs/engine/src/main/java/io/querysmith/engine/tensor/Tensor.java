package io.querysmith.engine.tensor;

import ai.djl.pytorch.engine.PtNDArray;
import java.util.Arrays;
import java.util.List;

/** A native tensor, valid until the {@link Scope} that made it closes. */
public final class Tensor {
    private final PtNDArray array;

    Tensor(PtNDArray array) {
        this.array = array;
    }

    public List<Long> shape() {
        return Arrays.stream(array.getShape().getShape()).boxed().toList();
    }

    public long elements() {
        return array.size();
    }

    /** Lets go of the tensor before its scope does. Autograd keeps it for as long as it needs it. */
    public void free() {
        array.close();
    }

    /** Copies an fp32 tensor to the heap, in row-major order. */
    public float[] toFloats() {
        return array.toFloatArray();
    }

    /** Copies an int64 tensor to the heap, in row-major order. */
    public long[] toLongs() {
        return array.toLongArray();
    }

    /** Copies a uint8 tensor to the heap, in row-major order. */
    public byte[] toBytes() {
        return array.toByteArray();
    }

    PtNDArray array() {
        return array;
    }
}
