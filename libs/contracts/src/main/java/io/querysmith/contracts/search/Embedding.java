package io.querysmith.contracts.search;

import io.querysmith.contracts.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.stream.IntStream;

/**
 * A text's vector.
 *
 * @param base64 of its numbers in little-endian fp32, as in OpenAI's protocol
 */
public record Embedding(String base64) {
    public static Embedding of(float... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(numbers);
        return new Embedding(Base64.getEncoder().encodeToString(bytes.array()));
    }

    /** Its numbers, scaled to length 1, so that the product of two is their cosine. */
    public float[] direction() {
        float[] numbers = numbers();
        double length = Math.sqrt(IntStream.range(0, numbers.length)
                .mapToDouble(place -> (double) numbers[place] * numbers[place])
                .sum());
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InvalidInputException(
                    "A vector is empty, all zeros or not finite, and so has no direction. Check the encoder's weights.");
        }
        for (int place = 0; place < numbers.length; place++) {
            numbers[place] = (float) (numbers[place] / length);
        }
        return numbers;
    }

    public float[] numbers() {
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException("A vector is not valid base64.", e);
        }
        float[] numbers = new float[bytes.length / Float.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(numbers);
        return numbers;
    }
}
