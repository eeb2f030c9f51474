package io.querysmith.store.job;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Does one kind of long work. Every bean of this type is given its kind's jobs, each under a lease. */
public interface JobHandler<T> {

    JobKind<T> kind();

    /**
     * Does the work, outside any transaction. After a crash it is called again with the same input. An exception
     * fails the job's run, unless Kafka or PostgreSQL was away, in which case the job is tried again.
     */
    Completion run(T input, Lease lease);

    /** What a failed job leaves behind, if it belongs to no run that could fail. */
    default Optional<Completion> instead(T input, Throwable fault) {
        return Optional.empty();
    }

    /** Whether a job heeds {@link Lease#isStopping}, and so is worth waiting for when the service stops. */
    default boolean savesWhenStopped() {
        return false;
    }

    /** How many jobs of this kind one replica runs at once. */
    default int concurrency() {
        return 1;
    }

    /** How long a finished job may wait for those still at work, so that one transaction commits them all. */
    default Duration waitForOthers() {
        return Duration.ZERO;
    }

    /** Runs its jobs, and is asked for once. Platform threads suit work that computes; work that waits can use virtual ones. */
    default Executor threads() {
        return Executors.newThreadPerTaskExecutor(
                Thread.ofPlatform().daemon().name(kind().name() + "-", 0).factory());
    }

    /** What a job leaves behind. It runs in the transaction that marks the job done, and so takes effect once. */
    @FunctionalInterface
    interface Completion {
        void apply();
    }
}
