package io.querysmith.store.job;

import io.querysmith.contracts.json.Json;
import io.querysmith.store.BackgroundLoop;
import io.querysmith.store.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;

/**
 * Keeps one handler busy. Its loop alone talks to the job table: it commits finished jobs together, renews the
 * leases of running ones, and claims as many as there is room for.
 */
final class JobDispatcher<T> implements AutoCloseable {
    private static final Duration RENEWAL_INTERVAL = Duration.ofSeconds(2);

    private final JobHandler<T> handler;
    private final JobKind<T> kind;
    private final ThreadFactory threads;
    private final JobLeases leases;
    private final JobFailures failures;
    private final Signal signal;
    private final BackgroundLoop loop;
    private final Map<String, Lease> running = new ConcurrentHashMap<>();
    private final Queue<Finished> finished = new ConcurrentLinkedQueue<>();
    private Instant nextRenewal = Instant.MIN;

    JobDispatcher(JobHandler<T> handler, JobLeases leases, JobFailures failures, Signal signal) {
        this.handler = handler;
        this.kind = handler.kind();
        this.threads = handler.threads();
        this.leases = leases;
        this.failures = failures;
        this.signal = signal;
        this.loop = new BackgroundLoop(kind.name() + "-jobs", signal, this::takeTurn);
    }

    void start() {
        loop.start();
    }

    @Override
    public void close() {
        loop.close();
        running.values().forEach(Lease::lose);
        if (!running.isEmpty()) {
            leases.release(kind, running.keySet());
        }
    }

    private void takeTurn() {
        commitFinished();
        renewLeases();
        int room = handler.concurrency() - running.size();
        if (room > 0) {
            leases.claim(kind, room).forEach(this::launch);
        }
    }

    private void commitFinished() {
        List<Finished> jobs = List.copyOf(finished);
        if (!jobs.isEmpty()) {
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
            if (failures.isBlameless(fault)) {
                throw fault;
            }
            if (jobs.size() == 1) {
                JobLeases.Claim culprit = jobs.getFirst().claim();
                leases.complete(kind, Map.of(culprit.id(), failed(culprit, fault)));
            } else {
                jobs.forEach(job -> commit(List.of(job)));
            }
        }
    }

    private void renewLeases() {
        if (running.isEmpty() || Instant.now().isBefore(nextRenewal)) {
            return;
        }
        Map<String, Lease> lost = new HashMap<>(running);
        leases.renew(kind, lost.keySet()).forEach(lost::remove);
        lost.values().forEach(Lease::lose);
        nextRenewal = Instant.now().plus(RENEWAL_INTERVAL);
    }

    private void launch(JobLeases.Claim job) {
        Lease lease = new Lease();
        // A lease that ran out during an outage comes back here while its job is still at work.
        if (running.putIfAbsent(job.id(), lease) == null) {
            threads.newThread(() -> work(job, lease)).start();
        }
    }

    private void work(JobLeases.Claim job, Lease lease) {
        try {
            failures.checkAttempts(kind, job);
            finished.add(new Finished(job, handler.run(Json.read(job.payload(), kind.input()), lease)));
        } catch (RuntimeException | Error fault) {
            if (lease.isLost() || failures.isBlameless(fault)) {
                running.remove(job.id());
            } else {
                finished.add(new Finished(job, failed(job, fault)));
            }
        }
        signal.raise();
    }

    private JobHandler.Completion failed(JobLeases.Claim job, Throwable fault) {
        return handler.instead(Json.read(job.payload(), kind.input()), fault)
                .orElseGet(() -> failures.failRun(job, fault));
    }

    private record Finished(JobLeases.Claim claim, JobHandler.Completion completion) {}
}
