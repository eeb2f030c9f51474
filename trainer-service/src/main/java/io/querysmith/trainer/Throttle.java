package io.querysmith.trainer;

import java.time.Duration;
import java.time.Instant;

/** Lets the first of a stream of reports through, and then one in each interval. */
public final class Throttle {
    private final Duration interval;
    private Instant next = Instant.MIN;

    public Throttle(Duration interval) {
        this.interval = interval;
    }

    public boolean tryPass() {
        Instant now = Instant.now();
        if (now.isBefore(next)) {
            return false;
        }
        next = now.plus(interval);
        return true;
    }
}
