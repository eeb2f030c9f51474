package io.querysmith.gateway.job;

import io.quarkus.panache.common.Sort;
import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.Resource;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.listing.Criteria;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.gateway.listing.Slice;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Keeps the checkpoints of jobs as their {@link JobTerms} say, and makes models of them. */
@ApplicationScoped
public class JobCheckpoints {
    private final Rows rows;
    private final TunedModels models;
    private final Outbox outbox;

    JobCheckpoints(Rows rows, TunedModels models, Outbox outbox) {
        this.rows = rows;
        this.models = models;
        this.outbox = outbox;
    }

    /** Newest first. */
    public List<JobCheckpoint> of(Job job) {
        return newestFirst(job.runId()).stream().map(this::view).toList();
    }

    /** Only those that are models. */
    public <R extends Resource> Listing<R> pageOfModels(Job job, Slice slice, Function<JobCheckpoint, R> view) {
        Criteria models = Criteria.NONE
                .having("runId", job.runId())
                .and(
                        "checkpoint in (select m.checkpoint from TunedModelRow m where m.runId = :run)",
                        "run",
                        job.runId());
        return rows.page(models, slice, view.compose(this::view));
    }

    void add(JobRow job, RunEvent.CheckpointSaved saved) {
        // After a crash, the trainer saves some steps again.
        if (at(job, saved.step()).isPresent()) {
            return;
        }
        rows.persist(new JobCheckpointRow(job, saved));
        switch (job.terms().snapshots()) {
            case JobTerms.Named(String infix) -> {
                if (!saved.last()) {
                    models.publish(job.terms().output() + infix + saved.step(), job, saved.checkpoint());
                }
            }
            case JobTerms.Newest(int count) ->
                newestFirst(job.runId()).stream().skip(count).forEach(old -> discard(job, old));
        }
    }

    void publishLast(JobRow job) {
        models.publish(
                job.terms().output(), job, newestFirst(job.runId()).getFirst().checkpoint());
    }

    void export(JobRow job, int step, String name) {
        String checkpoint = at(job, step)
                .orElseThrow(() -> ApiException.notFound("The job has no checkpoint of step %d.".formatted(step)))
                .checkpoint();
        models.export(name, job, checkpoint);
    }

    /** Deletes the files of a checkpoint that its job, which has ended, does not list. */
    void discardStray(String runId, String checkpoint) {
        if (rows.count("checkpoint", checkpoint) == 0) {
            release(runId, checkpoint);
        }
    }

    private void discard(JobRow job, JobCheckpointRow row) {
        rows.delete(row);
        release(job.runId(), row.checkpoint());
    }

    private void release(String runId, String checkpoint) {
        if (models.nameOf(checkpoint).isEmpty()) {
            outbox.report(runId, new RunEvent.DiscardRequested(checkpoint));
        }
    }

    private Optional<JobCheckpointRow> at(JobRow job, int step) {
        return rows.find("runId = ?1 and step = ?2", job.runId(), step).firstResultOptional();
    }

    private List<JobCheckpointRow> newestFirst(String runId) {
        return rows.list("runId", Sort.descending("step"), runId);
    }

    private JobCheckpoint view(JobCheckpointRow row) {
        return row.view(models.nameOf(row.checkpoint()).orElse(null));
    }

    @ApplicationScoped
    static class Rows implements ListedRows<JobCheckpointRow> {
        @Override
        public String noun() {
            return "checkpoint";
        }
    }
}
