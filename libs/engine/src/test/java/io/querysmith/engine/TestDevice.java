package io.querysmith.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.model.Input;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Torch;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Where the tests compute: the CPU, unless {@code QUERYSMITH_DEVICE} names one GPU or several. */
public final class TestDevice {
    private static final List<Device> DEVICES = Device.listOf(System.getenv().getOrDefault("QUERYSMITH_DEVICE", "cpu"));

    public static final Torch TORCH = Torch.start(DEVICES.getFirst(), 1);

    /** For a second replica. It is the same device if only one is named. */
    public static final Torch SECOND = Torch.start(DEVICES.getLast(), 1);

    private TestDevice() {}

    /** The logits at every token of the passages. */
    public static float[] logits(LanguageModel model, Adaptation adaptation, List<Passage> passages) {
        Input input = Input.of(passages);
        long[] all = LongStream.range(0, input.tokens().size()).toArray();
        try (Scope scope = model.torch().scope()) {
            return model.decoder()
                    .logits(scope, input, all, Input.rowsOf(passages), adaptation)
                    .toFloats();
        }
    }

    /** The largest difference; far quicker than AssertJ on long arrays. */
    public static double distance(float[] found, float[] expected) {
        assertThat(found.length).isPositive().isEqualTo(expected.length);
        return IntStream.range(0, found.length)
                .mapToDouble(index -> Math.abs(found[index] - expected[index]))
                .max()
                .orElseThrow();
    }
}
