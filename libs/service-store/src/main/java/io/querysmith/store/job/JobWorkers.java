package io.querysmith.store.job;

import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Runs a dispatcher for each of the service's job handlers. */
@Singleton
final class JobWorkers {
    private final List<JobDispatcher<?>> dispatchers = new ArrayList<>();

    JobWorkers(@All List<JobHandler<?>> handlers, JobLeases leases, JobFailures failures, JobSignals signals) {
        for (JobHandler<?> handler : handlers) {
            dispatchers.add(new JobDispatcher<>(handler, leases, failures, signals.of(handler.kind())));
        }
    }

    void start(@Observes StartupEvent event) {
        dispatchers.forEach(JobDispatcher::start);
    }

    void stop(@Observes ShutdownEvent event) {
        dispatchers.forEach(JobDispatcher::close);
    }
}
