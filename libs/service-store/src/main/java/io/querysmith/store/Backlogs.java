package io.querysmith.store;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.StartupEvent;
import io.querysmith.store.job.JobHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

/** What waits in the service's tables. Every replica gives the whole service's figure. */
@Singleton
final class Backlogs {
    private static final String JOBS =
            "select count(*) from job where kind = ? and payload is not null and leased_until < now()";

    private final Sql sql;

    Backlogs(Sql sql) {
        this.sql = sql;
    }

    void register(@Observes StartupEvent event, @All List<JobHandler<?>> handlers, MeterRegistry meters) {
        Gauge.builder("querysmith.outbox.waiting.records", () -> sql.number("select count(*) from outbox_entry"))
                .register(meters);
        for (JobHandler<?> handler : handlers) {
            String kind = handler.kind().name();
            Gauge.builder("querysmith.jobs.waiting", () -> sql.number(JOBS, kind))
                    .tag("kind", kind)
                    .register(meters);
        }
    }
}
