package io.querysmith.store.outbox;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.querysmith.kit.messaging.Envelope;
import io.querysmith.kit.messaging.Publisher;
import io.querysmith.store.BackgroundLoop;
import io.querysmith.store.Signal;
import io.querysmith.store.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.List;

/** Moves committed records to Kafka, in order. A crash between sending and deleting sends some twice. */
@ApplicationScoped
class OutboxRelay {
    private static final int CHUNK = 500;

    private final Sql sql;
    private final Publisher publisher;
    private final Signal signal = new Signal();
    private final BackgroundLoop loop = new BackgroundLoop("outbox", signal, this::sendChunk);

    OutboxRelay(Sql sql, Publisher publisher) {
        this.sql = sql;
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
        int sent = QuarkusTransaction.requiringNew().call(() -> {
            List<Envelope> chunk = takeChunk();
            publisher.send(chunk);
            return chunk.size();
        });
        if (sent == CHUNK) {
            signal.raise();
        }
    }

    /** The lock makes replicas take turns, which keeps a run's events in order. */
    private List<Envelope> takeChunk() {
        return sql.list(
                """
                with taken as (
                    delete from outbox_entry
                    where position = any(array(select position from outbox_entry order by position limit ? for update))
                    returning *)
                select topic, record_key, payload, traceparent from taken order by position
                """,
                row -> new Envelope(row.getString(1), row.getString(2), row.getString(3), row.getString(4)),
                CHUNK);
    }
}
