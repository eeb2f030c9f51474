package io.querysmith.engine.tensor;

/** The floating-point types, named as safetensors names them. */
public enum Dtype {
    F16(5, 2),
    F32(6, 4),
    BF16(15, 2);

    private final long torchCode;
    private final int bytes;

    Dtype(long torchCode, int bytes) {
        this.torchCode = torchCode;
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    long torchCode() {
        return torchCode;
    }
}
