package io.querysmith.gateway.job;

import io.quarkus.hibernate.orm.panache.PanacheQuery;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.Resource;
import io.querysmith.contracts.run.JobData;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.listing.Order;
import io.querysmith.gateway.listing.Slice;
import io.querysmith.gateway.run.Runs;
import io.querysmith.gateway.workspace.Workspaces;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Starts and finds tuning jobs. A dialect sees only its own, since it answers with what it was asked. */
@ApplicationScoped
public class Jobs {
    private final JobRows rows;
    private final Runs runs;
    private final JobInputs inputs;
    private final JobLog log;
    private final Workspaces workspaces;
    private final JobLimits limits;

    Jobs(JobRows rows, Runs runs, JobInputs inputs, JobLog log, Workspaces workspaces, JobLimits limits) {
        this.rows = rows;
        this.runs = runs;
        this.inputs = inputs;
        this.log = log;
        this.workspaces = workspaces;
        this.limits = limits;
    }

    public Job start(JobOrder order) {
        JobData files = inputs.copy(order.data());
        try {
            return QuarkusTransaction.requiringNew().call(() -> admit(order, files));
        } catch (RuntimeException refusal) {
            inputs.discard(files);
            throw refusal;
        }
    }

    @Transactional
    public boolean exists(String id) {
        return rows.count("publicId", id) > 0;
    }

    @Transactional
    public Job get(JobData.Layout dialect, String id) {
        return rows.require(dialect, id, LockModeType.NONE).view();
    }

    /** The jobs that have all the tags, by cursor. */
    public <R extends Resource> Listing<R> page(
            JobData.Layout dialect, Map<String, String> tags, Slice slice, Function<Job, R> view) {
        return rows.page(JobRows.of(dialect, tags), slice, view.compose(JobRow::view));
    }

    /** Those of every dialect, newest first. */
    @Transactional
    public List<Job> newest(int skipped, int most) {
        return rows.newestRows(skipped, most).stream().map(JobRow::view).toList();
    }

    @Transactional
    public Optional<Job> ofRun(String runId) {
        return rows.find("runId", runId).firstResultOptional().map(JobRow::view);
    }

    /** The same for a dialect that numbers its pages. */
    public PanacheQuery<JobRow> newestFirst(JobData.Layout dialect, Map<String, String> tags) {
        return rows.matching(JobRows.of(dialect, tags), Order.NEWEST_FIRST);
    }

    private Job admit(JobOrder order, JobData files) {
        workspaces.lockCurrent();
        if (rows.unfinished() >= limits.maxUnfinishedJobs()) {
            throw ApiException.throttled(
                    "The workspace has %d unfinished jobs, which is the limit. Wait for one, or cancel one."
                            .formatted(limits.maxUnfinishedJobs()));
        }
        JobRow job = new JobRow(
                order, runs.start(order.spec(files), order.start().name()).id());
        rows.persist(job);
        log.add(job, LogLine.info("Created the job " + order.id() + "."));
        order.warnings().forEach(warning -> log.add(job, LogLine.warning(warning)));
        return job.view();
    }
}
