package io.querysmith.trainer.training;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.jspecify.annotations.Nullable;

/** Says that a run is paused. Once its training has left the queue, the row holds the batch to put back. */
@Entity
class Pause {
    @Id
    String runId;

    @Nullable
    String batch;
}
