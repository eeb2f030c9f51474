package io.querysmith.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrainingSetTest {
    /** Rows of 2 to 21 tokens. */
    private static final List<TrainingRow> ROWS = IntStream.rangeClosed(1, 20)
            .mapToObj(length -> TrainingRow.of(Collections.nCopies(length, 1), List.of(2)))
            .toList();

    @Test
    void eachEpochHoldsEveryRowOnceInAnOrderOfItsOwn() {
        assertThat(epoch(1, 0)).containsExactlyInAnyOrderElementsOf(ROWS);
        assertThat(epoch(1, 1)).containsExactlyInAnyOrderElementsOf(ROWS).isNotEqualTo(epoch(1, 0));
    }

    @Test
    void theSeedDecidesTheOrder() {
        assertThat(epoch(1, 1)).isEqualTo(epoch(1, 1)).isNotEqualTo(epoch(2, 1)).isNotEqualTo(epoch(2, 0));
    }

    @Test
    void aRowNeedsContextSomethingToLearnAndFiniteWeights() {
        assertThatThrownBy(() -> TrainingRow.of(List.of(), List.of(1))).hasMessageContaining("context");
        assertThatThrownBy(() -> TrainingRow.of(List.of(1), List.of())).hasMessageContaining("one to learn");
        assertThatThrownBy(() -> new TrainingRow(List.of(1, 2), List.of(0.0, Double.NaN)))
                .hasMessageContaining("finite weight");
    }

    private static List<TrainingRow> epoch(long seed, int epoch) {
        var data = new TrainingSet<>(ROWS, 8, seed);
        return IntStream.range(0, data.stepsPerEpoch())
                .mapToObj(step -> data.batch(epoch * data.stepsPerEpoch() + step))
                .flatMap(List::stream)
                .toList();
    }
}
