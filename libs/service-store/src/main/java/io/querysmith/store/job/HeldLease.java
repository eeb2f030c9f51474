package io.querysmith.store.job;

import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/** This replica's view of one lease. It errs on the safe side, by counting from before the database was asked. */
final class HeldLease implements Lease {
    private final Predicate<Runnable> commitIfHeld;
    private long validUntilNanos;
    private boolean lost;
    private volatile boolean stopping;

    HeldLease(long validUntilNanos, Predicate<Runnable> commitIfHeld) {
        this.validUntilNanos = validUntilNanos;
        this.commitIfHeld = commitIfHeld;
    }

    @Override
    public synchronized void check() {
        try {
            while (!lost && System.nanoTime() - validUntilNanos > 0) {
                wait();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            lost = true;
        }
        if (lost) {
            throw new CancellationException("The job's lease is lost");
        }
    }

    @Override
    public boolean isStopping() {
        return stopping;
    }

    @Override
    public void commit(Runnable change) {
        if (!commitIfHeld.test(change)) {
            lose();
            check();
        }
    }

    synchronized boolean isLost() {
        return lost;
    }

    synchronized void renewUntil(long nanos) {
        validUntilNanos = nanos;
        notifyAll();
    }

    synchronized void lose() {
        lost = true;
        notifyAll();
    }

    void askToStop() {
        stopping = true;
    }
}
