package io.querysmith.store.job;

import java.util.concurrent.CancellationException;

/** The right to work on a job. It is renewed in the background for as long as the job is wanted. */
public interface Lease {
    /**
     * Call this between steps of long work. If the job's run has ended, another replica has taken it over, or this
     * service has stopped, it leaves the job by a {@link CancellationException}, which fails nothing. While the lease
     * has run out unrenewed, and so may be another's, it waits.
     */
    void check();

    /** Whether the job should save what it can, and leave by a {@link CancellationException}. */
    boolean isStopping();

    /**
     * The fence: makes a change in a transaction in which the job is still this replica's and cannot be taken over, or
     * else throws as {@link #check} does. A worker that was frozen may not know yet that it has lost its job, so what
     * it writes elsewhere must take effect only through this, or through the job's completion.
     */
    void commit(Runnable change);
}
