package io.querysmith.trainer.training;

import io.querysmith.store.job.Lease;

/** For a training that a test runs itself, outside the queue. */
record TestLease(Runnable onCheck) implements Lease {
    static final Lease UNCONTESTED = new TestLease(() -> {});

    @Override
    public void check() {
        onCheck.run();
    }

    @Override
    public boolean isStopping() {
        return false;
    }

    @Override
    public void commit(Runnable change) {
        change.run();
    }
}
