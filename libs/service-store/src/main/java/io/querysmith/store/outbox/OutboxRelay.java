package io.querysmith.store.outbox;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.panache.common.Sort;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.querysmith.kit.messaging.Publisher;
import io.querysmith.store.BackgroundLoop;
import io.querysmith.store.Signal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.persistence.LockModeType;
import java.util.List;

/** Moves committed records to Kafka, in order. A crash between sending and deleting sends some twice. */
@ApplicationScoped
class OutboxRelay implements PanacheRepositoryBase<OutboxEntry, Long> {
    private static final int CHUNK = 500;

    private final Publisher publisher;
    private final Signal signal = new Signal();
    private final BackgroundLoop loop = new BackgroundLoop("outbox", signal, this::sendChunk);

    OutboxRelay(Publisher publisher) {
        this.publisher = publisher;
    }

    Signal signal() {
        return signal;
    }

    void start(@Observes StartupEvent event) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent event) {
        loop.close();
    }

    private void sendChunk() {
        // The lock makes replicas take turns, which keeps a run's events in order.
        int sent = QuarkusTransaction.requiringNew().call(() -> {
            List<OutboxEntry> entries = findAll(Sort.by("position"))
                    .withLock(LockModeType.PESSIMISTIC_WRITE)
                    .page(0, CHUNK)
                    .list();
            if (!entries.isEmpty()) {
                publisher.send(entries.stream().map(OutboxEntry::envelope).toList());
                getEntityManager()
                        .createNativeQuery("delete from outbox_entry where position = any(:sent)")
                        .setParameter(
                                "sent",
                                entries.stream().map(entry -> entry.position).toArray(Long[]::new))
                        .executeUpdate();
            }
            return entries.size();
        });
        if (sent == CHUNK) {
            signal.raise();
        }
    }
}
