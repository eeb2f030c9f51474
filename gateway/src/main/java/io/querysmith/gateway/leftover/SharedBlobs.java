package io.querysmith.gateway.leftover;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.function.Supplier;
import org.hibernate.Session;

/**
 * Orders the new users of blobs that are named by their digest against the freeing of those blobs, on any replica.
 * Either the sweeper sees the new row and leaves the blob, or the row's maker sees that the blob is gone.
 */
@ApplicationScoped
public class SharedBlobs {

    /** Any number that nothing else in the database locks. */
    private static final long LOCK = 0x51_53_42_4c_4f_42L;

    private static final RetryPolicy<Object> AGAIN_IF_FREED =
            RetryPolicy.builder().handle(Freed.class).withMaxAttempts(3).build();

    private final Session database;
    private final BlobStore blobs;

    SharedBlobs(Session database, BlobStore blobs) {
        this.database = database;
        this.blobs = blobs;
    }

    /** Runs work that stores blobs and then {@link #hold}s them, and runs it again if one was freed in between. */
    public <T> T storing(Supplier<T> work) {
        return Failsafe.with(AGAIN_IF_FREED).get(work::get);
    }

    /** Nothing shared is freed until the transaction, which must add the row that names these, has ended. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void hold(Collection<String> keys) {
        lock("pg_advisory_xact_lock_shared");
        if (!keys.stream().allMatch(blobs::exists)) {
            throw new Freed();
        }
    }

    /** Waits for those who {@link #hold}, and keeps out others until the transaction ends. */
    @Transactional(Transactional.TxType.MANDATORY)
    void excludeNewUsers() {
        lock("pg_advisory_xact_lock");
    }

    private void lock(String function) {
        database.createNativeQuery("select 1 from " + function + "(?1)", Integer.class)
                .setParameter(1, LOCK)
                .getSingleResult();
    }

    private static final class Freed extends ApiException {

        private static final long serialVersionUID = 1L;

        Freed() {
            super(503, "unavailable", null, "The same data was being deleted just then. Send the request again.");
        }
    }
}
