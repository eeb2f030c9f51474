package io.querysmith.platform.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BackoffTest {

    private final Backoff backoff = new Backoff();

    @Test
    void pausesDoubleUpToALimit() {
        assertThat(Stream.generate(() -> backoff.afterCrash(Duration.ZERO).toMillis())
                        .limit(9))
                .containsExactly(250L, 500L, 1000L, 2000L, 4000L, 8000L, 16_000L, 30_000L, 30_000L);
    }

    @Test
    void aLongUptimeForgivesEarlierCrashes() {
        Duration first = backoff.afterCrash(Duration.ZERO);
        backoff.afterCrash(Duration.ZERO);

        assertThat(backoff.afterCrash(Duration.ofHours(1))).isEqualTo(first);
    }
}
