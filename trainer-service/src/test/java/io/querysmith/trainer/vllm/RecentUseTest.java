package io.querysmith.trainer.vllm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecentUseTest {
    private final RecentUse use = new RecentUse();

    @Test
    void whatAnEarlierProcessLeftGoesFirstAndThenTheLeastRecentlyUsed() {
        Stream.of("a", "b", "c", "a").forEach(adapter -> use.during(adapter, () -> adapter));

        assertThat(dropped(List.of("a", "b", "c", "left"), 2)).containsExactly("left", "b");
    }

    @Test
    void anAdapterWithARequestUnderWayStaysEvenBeyondTheLimit() {
        List<String> held = List.of("a", "b", "c");

        assertThat(use.during("a", () -> use.during("b", () -> dropped(held, 1))))
                .containsExactly("c");
        assertThat(dropped(held, 1)).containsExactly("c", "a");
    }

    private List<String> dropped(List<String> held, int keep) {
        List<String> dropped = new ArrayList<>();
        use.trim(held, keep, dropped::add);
        return dropped;
    }
}
