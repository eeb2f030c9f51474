package io.querysmith.gateway.job;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A job's model after one of its steps. */
@Entity
@Table(name = "tuning_checkpoint")
class JobCheckpointRow extends OwnedRow {
    String runId;
    private String checkpoint;
    private int step;
    private String saved;

    JobCheckpointRow() {}

    JobCheckpointRow(JobRow job, RunEvent.CheckpointSaved saved) {
        super("ftckpt");
        this.runId = job.runId();
        this.checkpoint = saved.checkpoint();
        this.step = saved.step();
        this.saved = Json.write(saved);
    }

    String checkpoint() {
        return checkpoint;
    }

    JobCheckpoint view(@Nullable String model) {
        var event = Json.read(saved, RunEvent.CheckpointSaved.class);
        return new JobCheckpoint(id(), checkpoint, createdAt(), step, event.training(), event.validation(), model);
    }
}
