package io.querysmith.store.job;

import java.util.concurrent.CancellationException;

/** The right to work on a job. It is renewed in the background for as long as the job is wanted. */
public final class Lease {
    private volatile boolean lost;

    /** Whether the job's run has ended, another replica has taken it over, or this service is stopping. */
    public boolean isLost() {
        return lost;
    }

    /** Call this between steps of long work. It leaves the job by an exception that fails nothing. */
    public void check() {
        if (lost) {
            throw new CancellationException("The job's lease is lost");
        }
    }

    void lose() {
        lost = true;
    }
}
