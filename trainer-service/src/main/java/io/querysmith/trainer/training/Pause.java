package io.querysmith.trainer.training;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.jspecify.annotations.Nullable;

/**
 * A run's pauses, counted, so that a request which comes twice or late changes nothing. Once a paused training has
 * left the queue, the row holds the batch to put back.
 */
@Entity
class Pause {
    @Id
    String runId;

    int requested;
    int resumed;

    /** Whether the run wants its training ended for good, with the weights that it has by then. */
    boolean isFinal;

    @Nullable
    String batch;

    boolean holds() {
        return requested > resumed;
    }
}
