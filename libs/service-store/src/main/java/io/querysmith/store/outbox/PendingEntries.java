package io.querysmith.store.outbox;

import io.querysmith.kit.messaging.Envelope;
import io.querysmith.store.Sql;
import jakarta.transaction.Synchronization;
import java.util.ArrayList;
import java.util.List;

/** One transaction's records, which are inserted many at a time, and the last of them just before it commits. */
final class PendingEntries implements Synchronization {
    /** A large batch is never in memory as JSON all at once. */
    private static final int MOST_CHARACTERS = 1 << 20;

    private final Sql sql;
    private final Runnable wakeRelay;
    private final List<Envelope> envelopes = new ArrayList<>();
    private int characters;

    PendingEntries(Sql sql, Runnable wakeRelay) {
        this.sql = sql;
        this.wakeRelay = wakeRelay;
    }

    void add(Envelope envelope) {
        if (characters > MOST_CHARACTERS) {
            insert();
        }
        envelopes.add(envelope);
        characters += envelope.json().length();
    }

    @Override
    public void beforeCompletion() {
        insert();
    }

    @Override
    public void afterCompletion(int status) {
        wakeRelay.run();
    }

    private void insert() {
        sql.update(
                "insert into outbox_entry (topic, traceparent, record_key, payload) select * from unnest(?, ?, ?, ?)",
                envelopes.stream().map(Envelope::topic).toArray(String[]::new),
                envelopes.stream().map(Envelope::traceparent).toArray(String[]::new),
                envelopes.stream().map(Envelope::key).toArray(String[]::new),
                envelopes.stream().map(Envelope::json).toArray(String[]::new));
        envelopes.clear();
        characters = 0;
    }
}
