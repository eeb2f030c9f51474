package io.querysmith.store.job;

import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.querysmith.contracts.InvalidInputException;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Runs a dispatcher for each of the service's job handlers. */
@Singleton
final class JobWorkers {
    private static final Duration SHORTEST_LEASE = Duration.ofSeconds(3);

    /** Before the outbox stops, which can then still send what the jobs leave. */
    private static final int EARLY = 100;

    private final List<JobDispatcher<?>> dispatchers = new ArrayList<>();

    JobWorkers(
            @All List<JobHandler<?>> handlers,
            JobLeases leases,
            JobRunner runner,
            JobConfig config,
            JobSignals signals) {
        if (config.lease().compareTo(SHORTEST_LEASE) < 0) {
            throw new InvalidInputException("QUERYSMITH_JOBS_LEASE must be at least " + SHORTEST_LEASE + ".");
        }
        for (JobHandler<?> handler : handlers) {
            dispatchers.add(new JobDispatcher<>(handler, leases, runner, config, signals.of(handler.kind())));
        }
    }

    void start(@Observes StartupEvent event) {
        dispatchers.forEach(JobDispatcher::start);
    }

    void stop(@Observes @Priority(EARLY) ShutdownEvent event) throws InterruptedException {
        Instant now = Instant.now();
        dispatchers.forEach(JobDispatcher::drain);
        for (JobDispatcher<?> dispatcher : dispatchers) {
            dispatcher.close(now);
        }
    }
}
