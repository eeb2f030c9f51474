package io.querysmith.trainer.training;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.store.event.RunEventListener;
import io.querysmith.store.job.JobQueue;
import io.querysmith.store.job.NewJob;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.Optional;

/** Keeps paused trainings out of the queue, so that others get their turn. */
@ApplicationScoped
@Transactional
class Pauses implements RunEventListener, PanacheRepositoryBase<Pause, String> {
    private final JobQueue jobs;

    Pauses(JobQueue jobs) {
        this.jobs = jobs;
    }

    boolean holds(String runId) {
        return count("runId = ?1 and requested > resumed", runId) > 0;
    }

    boolean wantsStop(String runId) {
        return count("runId = ?1 and isFinal", runId) > 0;
    }

    /** Takes a training that has stopped. The run may have been resumed in the meantime. */
    void setAside(Batch batch) {
        locked(batch.runId())
                .filter(Pause::holds)
                .ifPresentOrElse(pause -> pause.batch = Json.write(batch), () -> queue(batch));
    }

    @Override
    public void on(RunEvent event) {
        switch (event.detail()) {
            case RunEvent.PauseRequested(int number) -> {
                Pause pause = rowOf(event.runId());
                pause.requested = Math.max(pause.requested, number);
            }
            case RunEvent.ResumeRequested(int number) -> resume(rowOf(event.runId()), number);
            case RunEvent.StopRequested _ -> rowOf(event.runId()).isFinal = true;
            case RunEvent.Ended _ -> locked(event.runId()).ifPresent(this::delete);
            default -> {}
        }
    }

    private void resume(Pause pause, int number) {
        pause.resumed = Math.max(pause.resumed, number);
        if (!pause.holds() && pause.batch != null) {
            queue(Json.read(pause.batch, Batch.class));
            pause.batch = null;
        }
    }

    private Pause rowOf(String runId) {
        return locked(runId).orElseGet(() -> {
            var pause = new Pause();
            pause.runId = runId;
            persist(pause);
            return pause;
        });
    }

    private Optional<Pause> locked(String runId) {
        return find("runId", runId).withLock(LockModeType.PESSIMISTIC_WRITE).firstResultOptional();
    }

    /** Under a new id, since the job that stopped counts as done. */
    private void queue(Batch batch) {
        jobs.add(TrainJob.KIND, new NewJob<>(Ids.random("resumed"), batch.runId(), batch));
    }
}
