package io.querysmith.gateway.checkpoint;

import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** Says whose a checkpoint is, trained or imported. What it is made of is for trainer-service to know. */
@Entity
@Table(name = "checkpoint")
class CheckpointRow extends OwnedRow {
    /** Of a checkpoint that ended a training. */
    @Nullable
    String runId;
}
