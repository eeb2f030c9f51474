package io.querysmith.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IdsTest {
    @Test
    void anIdDependsOnItsPartsAndOnWhereTheyAreDivided() {
        assertThat(Ids.derive("x", "ab", "c"))
                .isEqualTo(Ids.derive("x", "ab", "c"))
                .isNotEqualTo(Ids.derive("x", "a", "bc"));
    }

    @Test
    void seedsAreNeverNegative() {
        assertThat(IntStream.range(0, 200).mapToLong(Ids::seed))
                .allMatch(seed -> seed >= 0)
                .doesNotHaveDuplicates();
    }
}
