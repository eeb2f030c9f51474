package io.querysmith.gateway.inference;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.store.job.Lease;
import java.time.Duration;
import java.util.function.Supplier;

/** For background work, which can wait for a trainer that is busy or away. */
public final class Patience {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(30);

    private Patience() {}

    /** Throws the last refusal if the wait is in vain. */
    public static <T> T retry(Supplier<T> work, Lease lease) {
        RetryPolicy<T> policy = RetryPolicy.<T>builder()
                .handleIf(fault -> fault instanceof ApiException refusal && refusal.isPassing())
                .withBackoff(Duration.ofSeconds(1), Duration.ofSeconds(15))
                .withMaxRetries(-1)
                .withMaxDuration(LONGEST_WAIT)
                .build();
        return Failsafe.with(policy).get(() -> {
            lease.check();
            return work.get();
        });
    }
}
