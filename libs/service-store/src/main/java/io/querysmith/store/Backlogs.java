package io.querysmith.store;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import io.querysmith.store.job.JobHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.Session;
import org.hibernate.query.NativeQuery;

/** What waits in the service's tables. Every replica gives the whole service's figure. */
@Singleton
final class Backlogs {
    private final Session database;
    private final List<JobHandler<?>> handlers;

    Backlogs(Session database, @All List<JobHandler<?>> handlers) {
        this.database = database;
        this.handlers = handlers;
    }

    void register(@Observes StartupEvent event, MeterRegistry meters) {
        Gauge.builder(
                        "querysmith.outbox.waiting.records",
                        () -> count(() -> query("select count(*) from outbox_entry")))
                .register(meters);
        for (JobHandler<?> handler : handlers) {
            String kind = handler.kind().name();
            Gauge.builder(
                            "querysmith.jobs.waiting",
                            () -> count(() -> query(
                                            "select count(*) from job where kind = ?1 and payload is not null and leased_until < now()")
                                    .setParameter(1, kind)))
                    .tag("kind", kind)
                    .register(meters);
        }
    }

    private NativeQuery<Long> query(String sql) {
        return database.createNativeQuery(sql, Long.class);
    }

    private static Long count(Supplier<NativeQuery<Long>> query) {
        return QuarkusTransaction.requiringNew().call(() -> query.get().getSingleResult());
    }
}
