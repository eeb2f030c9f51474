package io.querysmith.gateway.workspace;

import io.querysmith.contracts.api.Workspace;
import io.querysmith.gateway.listing.ListedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** A workspace. Only the operator's routes read this table. */
@Entity
@Table(name = "workspace")
class WorkspaceRow extends ListedRow {
    WorkspaceRow() {}

    WorkspaceRow(String id) {
        super(id);
    }

    Workspace view() {
        return new Workspace(id(), createdAtSeconds());
    }
}
