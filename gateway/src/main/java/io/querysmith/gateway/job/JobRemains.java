package io.querysmith.gateway.job;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;

/** What a job adds to its run, for the run's deletion. A run that is no job's has none of it. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class JobRemains {

    private final JobRows jobs;
    private final JobCheckpoints.Rows checkpoints;
    private final TunedModels.Rows models;

    JobRemains(JobRows jobs, JobCheckpoints.Rows checkpoints, TunedModels.Rows models) {
        this.jobs = jobs;
        this.checkpoints = checkpoints;
        this.models = models;
    }

    /** Deletes the job with its log and its list of checkpoints, and returns those. */
    public List<String> remove(String runId) {
        if (jobs.lockedOfRun(runId).isEmpty()) {
            return List.of();
        }
        List<String> listed = checkpoints.list("runId", runId).stream()
                .map(JobCheckpointRow::checkpoint)
                .toList();
        checkpoints.delete("runId", runId);
        jobs.delete("runId", runId);
        return listed;
    }

    /** Call it after {@link #remove}, when no more can be exported. */
    public List<String> checkpointsOfModels(String runId) {
        return models.list("runId", runId).stream()
                .map(model -> model.view().checkpoint())
                .toList();
    }
}
