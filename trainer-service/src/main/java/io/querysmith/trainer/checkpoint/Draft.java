package io.querysmith.trainer.checkpoint;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** One try at writing a checkpoint. */
@Entity
@Table(name = "checkpoint_draft")
class Draft {
    @Id
    String id;

    String runId;

    /** The same for every try at one point of one training. */
    String origin;

    boolean kept;
}
