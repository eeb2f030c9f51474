package io.querysmith.engine.lora;

import static io.querysmith.engine.TinyModel.MODEL;
import static io.querysmith.engine.TinyModel.TORCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.TinyModel;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DropoutTest {
    private static final Dropout QUARTER = new Dropout(0.25, 1);

    @Test
    void aShareOfTheInputsIsZeroedAndTheRestAreScaledUp() {
        float[] whole = inputsSeen(Dropout.NONE, 0);
        float[] thinned = inputsSeen(QUARTER, 0);

        int[] kept = IntStream.range(0, whole.length)
                .filter(input -> thinned[input] != 0)
                .toArray();

        assertThat((double) kept.length / whole.length).isCloseTo(0.75, within(0.03));
        for (int input : kept) {
            assertThat(thinned[input]).isCloseTo(whole[input] / 0.75f, within(1e-5f));
        }
    }

    @Test
    void theSeedAndTheStepDecideTheMasks() {
        assertThat(inputsSeen(QUARTER, 3))
                .isEqualTo(inputsSeen(QUARTER, 3))
                .isNotEqualTo(inputsSeen(QUARTER, 4))
                .isNotEqualTo(inputsSeen(new Dropout(0.25, 2), 3));
    }

    /** What the adapter is given at the first projection. */
    private static float[] inputsSeen(Dropout dropout, int step) {
        List<float[]> seen = new ArrayList<>();
        var watcher = new Adaptation() {
            @Override
            public Tensor adapt(Scope scope, Projection projection, Tensor input, Tensor output) {
                seen.add(input.toFloats());
                return output;
            }

            @Override
            public boolean changes(Component component) {
                return true;
            }
        };
        try (Scope memory = TORCH.scope()) {
            TinyModel.logits(MODEL, dropout.around(watcher, memory, step, 0), TinyModel.REFERENCE.tokens());
        }
        return seen.getFirst();
    }
}
