package io.querysmith.gateway.job;

import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.spec.JobSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.corpus.Corpora;
import io.querysmith.gateway.run.RunKind;
import io.querysmith.gateway.run.RunState;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;

/** The run behind a job. dataset-service reads the files, and the trainer takes one job after another. */
@ApplicationScoped
class JobRuns implements RunKind<JobSpec> {
    private final JobTracker tracker;
    private final JobInputs inputs;
    private final Corpora corpora;
    private final Checkpoints checkpoints;
    private final Outbox outbox;

    JobRuns(JobTracker tracker, JobInputs inputs, Corpora corpora, Checkpoints checkpoints, Outbox outbox) {
        this.tracker = tracker;
        this.inputs = inputs;
        this.corpora = corpora;
        this.checkpoints = checkpoints;
        this.outbox = outbox;
    }

    @Override
    public Class<JobSpec> spec() {
        return JobSpec.class;
    }

    @Override
    public JobHandler.Completion start(String runId, JobSpec spec, RunState state) {
        var plan = new TrainingPlan(
                state.results().model(),
                spec.seed(),
                spec.hyperparameters(),
                spec.objective(),
                spec.maxLength(),
                null,
                spec.cadence());
        var record = new TrainingFiles(
                TrainingFiles.idOf(runId),
                runId,
                plan,
                spec.data().training().getFirst(),
                null,
                corpora.pdfFolder(),
                spec.data());
        return () -> outbox.add(Topic.TRAINING_FILES, record);
    }

    @Override
    public Map<String, String> files(String runId, RunState state) {
        Checkpoint last = state.results().checkpoint();
        return last != null && checkpoints.isOwn(last.id()) ? last.blobsByName() : Map.of();
    }

    @Override
    public void heard(JobSpec spec, RunEvent event) {
        tracker.follow(event);
    }

    @Override
    public void ended(JobSpec spec) {
        inputs.discard(spec.data());
    }
}
