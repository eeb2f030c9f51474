package io.querysmith.kit.fault;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeExecutor;
import dev.failsafe.RetryPolicy;
import java.time.Duration;
import java.util.concurrent.Callable;

/** Retries another service through an outage. If it lasts, the run fails: an outage is never scored as a miss. */
public final class Patience {
    private static final Duration FIRST_DELAY = Duration.ofMillis(100);
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(3);

    private final String service;
    private final Duration limit;
    private final FailsafeExecutor<Object> retrying;

    public Patience(String service, Duration limit) {
        this.service = service;
        this.limit = limit;
        this.retrying = Failsafe.with(RetryPolicy.builder()
                .handle(Unavailable.class)
                .withBackoff(FIRST_DELAY, LONGEST_DELAY)
                .withMaxRetries(-1)
                .withMaxDuration(limit)
                .build());
    }

    /** The limit runs from the first failure, since a first try may rightly take longer than that. */
    public <T> T call(Callable<T> attempt) {
        try {
            return Failsafe.none().get(attempt::call);
        } catch (Unavailable _) {
            return retry(attempt);
        }
    }

    private <T> T retry(Callable<T> attempt) {
        try {
            return retrying.get(attempt::call);
        } catch (Unavailable last) {
            throw new OutageException(
                    "%s was unavailable for %d s: %s".formatted(service, limit.toSeconds(), last.getMessage()), last);
        }
    }
}
