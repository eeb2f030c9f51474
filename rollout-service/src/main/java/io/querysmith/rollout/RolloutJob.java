package io.querysmith.rollout;

import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.rollout.policy.Attempt;
import io.querysmith.rollout.policy.Policies;
import io.querysmith.rollout.sampler.Sampler;
import io.querysmith.rollout.search.TopicSearch;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.concurrent.ThreadFactory;

/** Runs one question's policy, and publishes its trajectory. */
@ApplicationScoped
class RolloutJob implements JobHandler<QuestionTask> {
    static final JobKind<QuestionTask> KIND = new JobKind<>("rollout", QuestionTask.class);

    private final Policies policies;
    private final TopicSearch search;
    private final Outbox outbox;
    private final int concurrency;

    RolloutJob(Sampler sampler, TopicSearch search, Outbox outbox, RolloutConfig config) {
        this.policies = new Policies(sampler);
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

    @Override
    public ThreadFactory threads() {
        return Thread.ofVirtual().name("rollout-", 0).factory();
    }

    @Override
    public Completion run(QuestionTask task, Lease lease) {
        Instant startedAt = Instant.now();
        Attempt attempt = policies.run(task, query -> search.search(task, query, lease));
        Trajectory trajectory = new Trajectory(task.id(), task, startedAt, attempt.steps(), attempt.problem());
        return () -> outbox.add(Topic.TRAJECTORIES, trajectory);
    }
}
