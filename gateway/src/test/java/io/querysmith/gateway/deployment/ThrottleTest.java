package io.querysmith.gateway.deployment;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.gateway.inference.Admission;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private Instant now = Instant.EPOCH;
    private final Throttle throttle = new Throttle(() -> now);

    @Test
    void aUnitOfCapacityTakesThirtyTwoRequestsAtOnce() {
        var limits = new Deployment.Limits(2, null, null);
        List<Admission.Meter> open =
                Stream.generate(() -> throttle.admit(limits)).limit(64).toList();

        assertRefused(limits, "64 requests at once");
        open.getFirst().ended();
        throttle.admit(limits);
        assertRefused(limits, "64 requests at once");
    }

    @Test
    void aRequestCountsForOneMinuteAndARefusalNotAtAll() {
        var limits = new Deployment.Limits(1, 1, null);
        throttle.admit(limits).ended();

        now = now.plusSeconds(59);
        assertRefused(limits, "1 requests a minute");
        now = now.plusSeconds(1);
        throttle.admit(limits);
    }

    @Test
    void onlyTheLastTotalOfARequestCounts() {
        var limits = new Deployment.Limits(1, null, 100);
        for (int request = 0; request < 2; request++) {
            Admission.Meter meter = throttle.admit(limits);
            IntStream.rangeClosed(1, 50).forEach(meter::used);
            meter.ended();
        }

        assertRefused(limits, "100 tokens a minute");
    }

    private void assertRefused(Deployment.Limits limits, String cause) {
        assertThatThrownBy(() -> throttle.admit(limits)).hasMessageContaining(cause);
    }
}
