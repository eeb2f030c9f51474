package io.querysmith.store.outbox;

import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import io.querysmith.kit.messaging.RecordCodec;
import io.querysmith.store.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.List;

/** Sends records if, and only if, the current transaction commits. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Outbox {
    private final Sql sql;
    private final TransactionSynchronizationRegistry transaction;
    private final OutboxRelay relay;

    Outbox(Sql sql, TransactionSynchronizationRegistry transaction, OutboxRelay relay) {
        this.sql = sql;
        this.transaction = transaction;
        this.relay = relay;
    }

    public <T extends TopicRecord> void add(Topic<T> topic, T record) {
        add(topic, List.of(record));
    }

    public <T extends TopicRecord> void add(Topic<T> topic, List<T> records) {
        records.forEach(record -> pending().add(RecordCodec.encode(topic, record)));
    }

    public void report(String runId, RunEvent.Detail detail) {
        add(Topic.RUN_EVENTS, RunEvent.of(runId, detail));
    }

    private PendingEntries pending() {
        if (transaction.getResource(PendingEntries.class) instanceof PendingEntries known) {
            return known;
        }
        var pending = new PendingEntries(sql, relay.signal()::raise);
        transaction.registerInterposedSynchronization(pending);
        transaction.putResource(PendingEntries.class, pending);
        return pending;
    }
}
