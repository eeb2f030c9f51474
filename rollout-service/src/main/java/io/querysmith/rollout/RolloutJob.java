package io.querysmith.rollout;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.rollout.policy.Attempt;
import io.querysmith.rollout.policy.Policies;
import io.querysmith.rollout.search.TopicSearch;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** Runs one question's policy, and publishes its trajectory. */
@ApplicationScoped
class RolloutJob implements JobHandler<QuestionTask> {
    static final JobKind<QuestionTask> KIND = new JobKind<>("rollout", QuestionTask.class);

    private static final Duration WAIT_FOR_OTHERS = Duration.ofMillis(100);

    private final ModelAccess models;
    private final TopicSearch search;
    private final Outbox outbox;
    private final BlobStore blobs;
    private final int concurrency;

    /** A run's semaphore lives for as long as any of its questions holds it. */
    private final Cache<String, Semaphore> agentsByRun =
            Caffeine.newBuilder().weakValues().build();

    RolloutJob(ModelAccess models, TopicSearch search, Outbox outbox, BlobStore blobs, RolloutConfig config) {
        this.blobs = blobs;
        this.models = models;
        this.search = search;
        this.outbox = outbox;
        this.concurrency = config.concurrency();
    }

    @Override
    public JobKind<QuestionTask> kind() {
        return KIND;
    }

    @Override
    public int concurrency() {
        return concurrency;
    }

    /** Trajectories that leave together stay together, and every later hop costs far more by the poll than by the record. */
    @Override
    public Duration waitForOthers() {
        return WAIT_FOR_OTHERS;
    }

    @Override
    public Executor threads() {
        return Executors.newThreadPerTaskExecutor(
                Thread.ofVirtual().name("rollout-", 0).factory());
    }

    @Override
    public Completion run(QuestionTask task, Lease lease) {
        // On a laptop, trajectories fill the same disk as blobs.
        blobs.checkRoom();
        Trajectory trajectory = task.policy() instanceof Policy.Agent agent
                ? inTurn(task, agent.limits().concurrency(), lease)
                : rollOut(task, lease);
        return () -> outbox.add(Topic.TRAJECTORIES, trajectory);
    }

    private Trajectory inTurn(QuestionTask task, int atOnce, Lease lease) {
        Semaphore agents = agentsByRun.get(task.runId(), _ -> new Semaphore(atOnce, true));
        agents.acquireUninterruptibly();
        try {
            return rollOut(task, lease);
        } finally {
            agents.release();
        }
    }

    private Trajectory rollOut(QuestionTask task, Lease lease) {
        Instant startedAt = Instant.now();
        Instant deadline = task.batch().deadline();
        // Hindsight is quick, and without it a run may have nothing to learn from.
        if (deadline != null && startedAt.isAfter(deadline) && !(task.policy() instanceof Policy.Hindsight)) {
            return new Trajectory(task.id(), task, startedAt, List.of(), "The run's budget left no time for it.");
        }
        Attempt attempt = Policies.run(
                task, models.of(task, lease::check), (query, show) -> search.search(task, query, show, lease::check));
        return Trajectories.ofRecordSize(task, startedAt, attempt);
    }
}
