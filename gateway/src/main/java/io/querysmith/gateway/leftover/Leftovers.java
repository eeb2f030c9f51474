package io.querysmith.gateway.leftover;

import io.querysmith.contracts.json.Json;
import io.querysmith.store.Signal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Gatherers;
import org.hibernate.Session;

/** The list of what is still to be freed, which all workspaces and replicas share. */
@ApplicationScoped
@Transactional
public class Leftovers {

    /** New corpora wait while one portion is freed. */
    private static final int PDFS_AT_ONCE = 50;

    private final Session database;
    private final TransactionSynchronizationRegistry transaction;
    private final Signal signal = new Signal();

    record Claim(long position, Leftover leftover) {}

    Leftovers(Session database, TransactionSynchronizationRegistry transaction) {
        this.database = database;
        this.transaction = transaction;
    }

    /** It is freed if, and only if, the current transaction commits. */
    public void add(Leftover leftover) {
        database.createNativeMutationQuery("insert into leftover (payload) values (?1)")
                .setParameter(1, Json.write(leftover))
                .executeUpdate();
        signal.raiseAfter(transaction);
    }

    public void addPdfs(String workspace, Collection<String> keys) {
        keys.stream()
                .gather(Gatherers.windowFixed(PDFS_AT_ONCE))
                .forEach(some -> add(new Leftover.Pdfs(workspace, some)));
    }

    @Transactional(Transactional.TxType.SUPPORTS)
    Signal signal() {
        return signal;
    }

    /** Takes one that is due. Unless it is then marked as swept, it is due again in a minute. */
    Optional<Claim> claim() {
        return database.createNativeQuery("""
                        update leftover set due_at = now() + interval '1 minute'
                        where position = (
                            select position from leftover where due_at <= now()
                            order by position limit 1 for update skip locked)
                        returning position, payload
                        """, Object[].class)
                .uniqueResultOptional()
                .map(row -> new Claim((Long) row[0], Json.read((String) row[1], Leftover.class)));
    }

    /** Each is swept a second time, since a worker that had not yet heard of its run's end may have written more. */
    void markSwept(Claim claim) {
        for (String statement : List.of(
                "delete from leftover where position = ?1 and was_swept",
                "update leftover set was_swept = true, due_at = now() + interval '15 minutes' where position = ?1")) {
            database.createNativeMutationQuery(statement)
                    .setParameter(1, claim.position())
                    .executeUpdate();
        }
    }
}
