package io.querysmith.store.outbox;

import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import io.querysmith.kit.messaging.Envelope;
import io.querysmith.kit.messaging.RecordCodec;
import io.querysmith.kit.trace.Trace;
import io.querysmith.store.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.stream.Gatherers;

/** Sends records if, and only if, the current transaction commits. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Outbox {
    private static final int CHUNK = 500;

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
        // In chunks, so that a large batch is never in memory as JSON all at once.
        records.stream().gather(Gatherers.windowFixed(CHUNK)).forEach(chunk -> insert(topic, chunk));
        relay.signal().raiseAfter(transaction);
    }

    private <T extends TopicRecord> void insert(Topic<T> topic, List<T> records) {
        List<Envelope> envelopes = records.stream()
                .map(record -> RecordCodec.encode(topic, record))
                .toList();
        sql.update(
                "insert into outbox_entry (topic, traceparent, record_key, payload) select ?, ?, * from unnest(?, ?)",
                topic.name(),
                Trace.current(),
                envelopes.stream().map(Envelope::key).toArray(String[]::new),
                envelopes.stream().map(Envelope::json).toArray(String[]::new));
    }

    public void report(String runId, RunEvent.Detail detail) {
        add(Topic.RUN_EVENTS, RunEvent.of(runId, detail));
    }
}
