package io.querysmith.engine.files;

import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes fp32 tensors in the safetensors format. */
public final class SafetensorsWriter {
    private SafetensorsWriter() {}

    public static void write(Torch torch, Path file, Map<String, Tensor> tensors) {
        var sorted = new TreeMap<>(tensors);
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] header = header(sorted);
            out.write(ByteBuffer.allocate(Long.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putLong(header.length)
                    .array());
            out.write(header);
            for (Tensor tensor : sorted.values()) {
                TensorBytes.write(torch, tensor, Dtype.F32, out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] header(Map<String, Tensor> tensors) throws IOException {
        Map<String, Object> header = new LinkedHashMap<>();
        header.put(SafetensorsEntry.METADATA_KEY, Map.of("format", "pt"));
        long start = 0;
        for (Map.Entry<String, Tensor> tensor : tensors.entrySet()) {
            List<Long> shape = tensor.getValue().shape();
            long end = start + shape.stream().reduce((long) Float.BYTES, Math::multiplyExact);
            header.put(tensor.getKey(), new SafetensorsEntry(Dtype.F32.name(), shape, List.of(start, end)));
            start = end;
        }
        String json = JsonFile.MAPPER.writeValueAsString(header);
        int padding = Math.floorMod(-json.getBytes(StandardCharsets.UTF_8).length, Long.BYTES);
        return (json + " ".repeat(padding)).getBytes(StandardCharsets.UTF_8);
    }
}
