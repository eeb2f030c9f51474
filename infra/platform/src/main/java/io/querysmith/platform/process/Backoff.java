package io.querysmith.platform.process;

import java.time.Duration;

/** Pauses that double while a process keeps crashing, and start over once it has stayed up. */
final class Backoff {

    private static final Duration FIRST = Duration.ofMillis(250);
    private static final Duration LONGEST = Duration.ofSeconds(30);
    private static final Duration STABLE = Duration.ofMinutes(1);

    private Duration next = FIRST;

    Duration afterCrash(Duration uptime) {
        Duration pause = uptime.compareTo(STABLE) >= 0 ? FIRST : next;
        Duration doubled = pause.multipliedBy(2);
        next = doubled.compareTo(LONGEST) < 0 ? doubled : LONGEST;
        return pause;
    }
}
