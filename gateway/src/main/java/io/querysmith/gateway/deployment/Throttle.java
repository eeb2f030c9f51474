package io.querysmith.gateway.deployment;

import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.inference.Admission;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Holds one deployment's requests to its limits, over the last minute. Tokens count once their request has ended. */
final class Throttle {
    private final InstantSource clock;
    private final LastMinute requests = new LastMinute();
    private final LastMinute tokens = new LastMinute();
    private int underWay;

    Throttle(InstantSource clock) {
        this.clock = clock;
    }

    synchronized Admission.Meter admit(Deployment.Limits limits) {
        Instant now = clock.instant();
        refuseAt(underWay, limits.requestsAtOnce(), "requests at once. Raise its capacity");
        refuseAt(requests.total(now), limits.requestsPerMinute(), "requests a minute. Wait, or raise the limit");
        refuseAt(tokens.total(now), limits.tokensPerMinute(), "tokens a minute. Wait, or raise the limit");
        requests.add(now, 1);
        underWay++;
        return new Admission.Meter() {
            private volatile int total;

            @Override
            public void used(int soFar) {
                total = soFar;
            }

            @Override
            public void ended() {
                release(total);
            }
        };
    }

    private synchronized void release(int used) {
        tokens.add(clock.instant(), used);
        underWay--;
    }

    private static void refuseAt(long count, @Nullable Integer limit, String what) {
        if (limit != null && count >= limit) {
            throw ApiException.throttled("The deployment has reached its limit of %d %s.".formatted(limit, what));
        }
    }

    private static final class LastMinute {
        private record Entry(Instant at, int amount) {}

        private final Queue<Entry> entries = new ArrayDeque<>();
        private long total;

        void add(Instant now, int amount) {
            entries.add(new Entry(now, amount));
            total += amount;
        }

        long total(Instant now) {
            Instant start = now.minus(Duration.ofMinutes(1));
            while (!entries.isEmpty() && !entries.element().at().isAfter(start)) {
                total -= entries.remove().amount();
            }
            return total;
        }
    }
}
