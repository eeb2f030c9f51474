package io.querysmith.testdata;

import io.querysmith.contracts.json.Json;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A safetensors file of small random numbers. */
final class RandomWeights {
    private final Random random = new Random(0);
    private final Map<String, Object> header = new LinkedHashMap<>();
    private final ByteBuffer numbers = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);

    void add(String name, double mean, int... shape) {
        int start = numbers.position();
        for (int count = Arrays.stream(shape).reduce(1, Math::multiplyExact); count > 0; count--) {
            numbers.putFloat((float) random.nextGaussian(mean, 0.2));
        }
        header.put(name, Map.of("dtype", "F32", "shape", shape, "data_offsets", List.of(start, numbers.position())));
    }

    void addNorm(String name, int width) {
        add(name + ".weight", 1, width);
        add(name + ".bias", 0, width);
    }

    byte[] file() {
        byte[] json = Json.write(header).getBytes(StandardCharsets.UTF_8);
        ByteBuffer file = ByteBuffer.allocate(Long.BYTES + json.length + numbers.position())
                .order(ByteOrder.LITTLE_ENDIAN);
        return file.putLong(json.length).put(json).put(numbers.flip()).array();
    }
}
