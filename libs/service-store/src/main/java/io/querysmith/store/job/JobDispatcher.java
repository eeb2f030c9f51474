package io.querysmith.store.job;

import io.querysmith.kit.fault.Faults;
import io.querysmith.store.BackgroundLoop;
import io.querysmith.store.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * Keeps one handler busy. Its loop commits finished jobs together, renews the leases of running ones, and claims as
 * many as there is room for.
 */
final class JobDispatcher<T> {
    private static final Logger LOG = Logger.getLogger(JobDispatcher.class);
    private static final int TURNS_PER_LEASE = 3;
    private static final Duration PAUSE_AFTER_OUTAGE = Duration.ofSeconds(1);

    /** What a job that saves nothing gets to finish in, before it is handed to another replica. */
    private static final Duration SHORT_DRAIN = Duration.ofSeconds(2);

    private final JobHandler<T> handler;
    private final JobKind<T> kind;
    private final Executor threads;
    private final JobLeases leases;
    private final JobRunner runner;
    private final JobConfig config;
    private final Signal signal;
    private final BackgroundLoop loop;

    private final Map<String, HeldLease> running = new ConcurrentHashMap<>();
    private final Queue<Finished> finished = new ConcurrentLinkedQueue<>();
    private final Queue<String> givenUp = new ConcurrentLinkedQueue<>();
    private final CountDownLatch drained = new CountDownLatch(1);
    private volatile boolean stopping;
    private long nextRenewalNanos = System.nanoTime();

    JobDispatcher(JobHandler<T> handler, JobLeases leases, JobRunner runner, JobConfig config, Signal signal) {
        this.handler = handler;
        this.kind = handler.kind();
        this.threads = handler.threads();
        this.leases = leases;
        this.runner = runner;
        this.config = config;
        this.signal = signal;
        this.loop = new BackgroundLoop(
                kind.name() + "-jobs", signal, config.lease().dividedBy(TURNS_PER_LEASE), this::takeTurn);
    }

    void start() {
        loop.start();
    }

    /** No more jobs are claimed, and those at work are asked to stop. */
    void drain() {
        stopping = true;
        signal.raise();
    }

    /** Waits for the jobs at work, and hands back those that take too long. */
    void close(Instant drainingSince) throws InterruptedException {
        Instant deadline = drainingSince.plus(handler.savesWhenStopped() ? config.drainLimit() : SHORT_DRAIN);
        var _ = drained.await(Duration.between(Instant.now(), deadline).toMillis(), TimeUnit.MILLISECONDS);
        loop.close();
        running.values().forEach(HeldLease::lose);
        try {
            release(List.copyOf(running.keySet()), Duration.ZERO);
        } catch (RuntimeException fault) {
            LOG.warnf("Jobs of the kind %s wait for their leases to run out: %s", kind.name(), Faults.describe(fault));
        }
    }

    private void takeTurn() {
        commitFinished();
        releaseGivenUp();
        renewLeases();
        if (!stopping) {
            claim();
        } else if (running.isEmpty()) {
            drained.countDown();
        } else {
            running.values().forEach(HeldLease::askToStop);
        }
    }

    private void commitFinished() {
        if (!finished.isEmpty()) {
            signal.awaitUntil(() -> finished.size() + givenUp.size() >= running.size(), handler.waitForOthers());
            List<Finished> jobs = List.copyOf(finished);
            commit(jobs);
            jobs.forEach(job -> running.remove(finished.remove().claim().id()));
        }
    }

    private void commit(List<Finished> jobs) {
        Map<String, JobHandler.Completion> completions = new LinkedHashMap<>();
        jobs.forEach(job -> completions.put(job.claim().id(), job.completion()));
        try {
            leases.complete(kind, completions);
        } catch (RuntimeException fault) {
            if (runner.isBlameless(fault)) {
                throw fault;
            }
            if (jobs.size() == 1) {
                JobLeases.Claim culprit = jobs.getFirst().claim();
                leases.complete(kind, Map.of(culprit.id(), runner.failed(handler, culprit, fault)));
            } else {
                jobs.forEach(job -> commit(List.of(job)));
            }
        }
    }

    /** An outage is not the job's fault, and so uses up none of its attempts. */
    private void releaseGivenUp() {
        List<String> ids = List.copyOf(givenUp);
        release(ids, stopping ? Duration.ZERO : PAUSE_AFTER_OUTAGE);
        ids.forEach(_ -> running.remove(givenUp.remove()));
    }

    private void release(List<String> ids, Duration pause) {
        if (!ids.isEmpty()) {
            leases.release(kind, ids, pause);
        }
    }

    private void renewLeases() {
        long now = System.nanoTime();
        if (running.isEmpty() || now - nextRenewalNanos < 0) {
            return;
        }
        Set<String> held = Set.copyOf(leases.renew(kind, running.keySet()));
        running.forEach((id, lease) -> {
            if (held.contains(id)) {
                lease.renewUntil(now + config.lease().toNanos());
            } else {
                lease.lose();
            }
        });
        nextRenewalNanos = now + config.lease().dividedBy(2L * TURNS_PER_LEASE).toNanos();
    }

    private void claim() {
        int room = handler.concurrency() - running.size();
        if (room > 0) {
            long validUntil = System.nanoTime() + config.lease().toNanos();
            leases.claim(kind, room).forEach(job -> launch(job, validUntil));
        }
    }

    private void launch(JobLeases.Claim job, long validUntilNanos) {
        var lease = new HeldLease(validUntilNanos, change -> leases.commitIfHeld(kind, job.id(), change));
        // A lease that ran out during an outage comes back here while its job is still at work.
        if (running.putIfAbsent(job.id(), lease) == null) {
            threads.execute(() -> work(job, lease));
        }
    }

    private void work(JobLeases.Claim job, HeldLease lease) {
        runner.run(
                handler,
                job,
                lease,
                outcome -> outcome.ifPresentOrElse(
                        completion -> finished.add(new Finished(job, completion)), () -> givenUp.add(job.id())));
        signal.raise();
    }

    private record Finished(JobLeases.Claim claim, JobHandler.Completion completion) {}
}
