package io.querysmith.gateway.job;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tuning job. Its id is that of no dialect, since theirs are unique only within a workspace. */
@Entity
@Table(name = "tuning_job")
public class JobRow extends OwnedRow {
    private String publicId;

    @Enumerated(EnumType.STRING)
    JobData.Layout dialect;

    private String runId;
    String startingModel;
    String[] tags;
    private String terms;

    @Enumerated(EnumType.STRING)
    private JobStatus status;

    private boolean isPaused;
    private int pauses;
    private String progress;
    private @Nullable String failure;
    private @Nullable Instant endedAt;

    JobRow() {}

    JobRow(JobOrder order, String runId) {
        super("job");
        this.publicId = order.id();
        this.dialect = order.data().layout();
        this.runId = runId;
        this.startingModel = order.start().name();
        this.tags = tagsOf(order.tags());
        this.terms = Json.write(order.terms());
        this.status = JobStatus.PREPARING;
        this.progress = Json.write(Progress.NONE);
    }

    /** As JSON, so that no key can run into its value, and no character is one that PostgreSQL refuses. */
    static String[] tagsOf(Map<String, String> tags) {
        return tags.entrySet().stream().map(Json::write).toArray(String[]::new);
    }

    public Job view() {
        return new Job(
                publicId,
                workspaceId(),
                runId,
                createdAt(),
                terms(),
                status,
                isPaused && status.isActive(),
                progress(),
                failure == null ? null : Json.read(failure, Job.Failure.class),
                endedAt);
    }

    String runId() {
        return runId;
    }

    JobStatus status() {
        return status;
    }

    JobTerms terms() {
        return Json.read(terms, JobTerms.class);
    }

    Progress progress() {
        return Json.read(progress, Progress.class);
    }

    void advanceTo(Progress next) {
        progress = Json.write(next);
    }

    void follow(RunEvent event) {
        if (event.detail() instanceof RunEvent.Ended ended) {
            endedAt = event.at();
            failure = ended.error() == null ? null : Json.write(new Job.Failure(ended.error(), status));
        }
        status = status.after(event.detail());
    }

    void cancel() {
        status = JobStatus.CANCELLING;
    }

    RunEvent.PauseRequested pause() {
        isPaused = true;
        return new RunEvent.PauseRequested(++pauses);
    }

    RunEvent.ResumeRequested resume() {
        isPaused = false;
        if (status == JobStatus.RUNNING) {
            status = JobStatus.QUEUED;
        }
        return new RunEvent.ResumeRequested(pauses);
    }
}
