package io.querysmith.store.outbox;

import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import io.querysmith.kit.messaging.Envelope;
import io.querysmith.kit.messaging.RecordCodec;
import io.querysmith.kit.trace.Trace;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.stream.Gatherers;

/** Sends records if, and only if, the current transaction commits. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Outbox {
    private static final int CHUNK = 500;

    private final EntityManager database;
    private final TransactionSynchronizationRegistry transaction;
    private final OutboxRelay relay;

    Outbox(EntityManager database, TransactionSynchronizationRegistry transaction, OutboxRelay relay) {
        this.database = database;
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
        database.createNativeQuery("""
                        insert into outbox_entry (topic, traceparent, record_key, payload)
                        select :topic, cast(:trace as text), * from unnest(:keys, :payloads)
                        """)
                .setParameter("topic", topic.name())
                .setParameter("trace", Trace.current())
                .setParameter("keys", envelopes.stream().map(Envelope::key).toArray(String[]::new))
                .setParameter("payloads", envelopes.stream().map(Envelope::json).toArray(String[]::new))
                .executeUpdate();
    }

    public void report(String runId, RunEvent.Detail detail) {
        add(Topic.RUN_EVENTS, RunEvent.of(runId, detail));
    }
}
