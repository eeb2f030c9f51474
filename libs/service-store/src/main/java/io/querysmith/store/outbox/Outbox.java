package io.querysmith.store.outbox;

import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import io.querysmith.kit.messaging.Envelope;
import io.querysmith.kit.messaging.RecordCodec;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.List;

/** Sends records if, and only if, the current transaction commits. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Outbox {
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
        List<Envelope> envelopes = records.stream()
                .map(record -> RecordCodec.encode(topic, record))
                .toList();
        database.createNativeQuery("""
                        insert into outbox_entry (topic, record_key, payload)
                        select :topic, * from unnest(:keys, :payloads)
                        """)
                .setParameter("topic", topic.name())
                .setParameter("keys", envelopes.stream().map(Envelope::key).toArray(String[]::new))
                .setParameter("payloads", envelopes.stream().map(Envelope::json).toArray(String[]::new))
                .executeUpdate();
        relay.signal().raiseAfter(transaction);
    }

    public void report(String runId, RunEvent.Detail detail) {
        add(Topic.RUN_EVENTS, RunEvent.of(runId, detail));
    }
}
