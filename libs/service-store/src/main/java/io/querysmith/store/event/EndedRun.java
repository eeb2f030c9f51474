package io.querysmith.store.event;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** Remembers that a run is over, so that its late records start no work. */
@Entity
class EndedRun {
    @Id
    String id;
}
