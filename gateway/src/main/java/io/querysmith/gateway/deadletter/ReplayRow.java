package io.querysmith.gateway.deadletter;

import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** Says that the dead letter of this id has been replayed. Like all that the operator makes, it is the default workspace's. */
@Entity
@Table(name = "replayed_letter")
class ReplayRow extends OwnedRow {

    long replayedAt() {
        return createdAtSeconds();
    }
}
