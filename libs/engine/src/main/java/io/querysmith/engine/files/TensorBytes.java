package io.querysmith.engine.files;

import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a tensor's numbers a piece at a time, since an embedding table can outgrow both the heap and an array. */
final class TensorBytes {
    private static final long NUMBERS_PER_PIECE = 1 << 21;

    private TensorBytes() {}

    static void write(Torch torch, Tensor tensor, Dtype stored, OutputStream out) throws IOException {
        for (long start = 0; start < tensor.elements(); start += NUMBERS_PER_PIECE) {
            try (Scope scope = torch.scope()) {
                out.write(scope.call(Safetensors.OPS, "to_bytes", tensor, start, start + NUMBERS_PER_PIECE, stored)
                        .toBytes());
            }
        }
    }
}
