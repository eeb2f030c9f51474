package io.querysmith.gateway.checkpoint;

import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** Says whose a checkpoint is, trained or imported. What it is made of is for trainer-service to know. */
@Entity
@Table(name = "checkpoint")
class CheckpointRow extends OwnedRow {}
