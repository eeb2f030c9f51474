package io.querysmith.gateway.workspace;

import io.querysmith.contracts.Ids;
import io.querysmith.gateway.listing.ListedRow;
import jakarta.persistence.Column;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.MappedSuperclass;
import java.util.function.Supplier;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;

/**
 * A row that belongs to the {@link CurrentWorkspace} in which it was made. Hibernate adds the condition to every load,
 * query, update and delete, so from any other workspace the row does not exist. Only native SQL sees past it.
 */
@MappedSuperclass
@EntityListeners(CurrentWorkspace.class)
@FilterDef(
        name = OwnedRow.FILTER,
        defaultCondition = "workspace_id = :workspace",
        parameters = @ParamDef(name = "workspace", type = String.class, resolver = CurrentWorkspace.class),
        autoEnabled = true,
        applyToLoadByKey = true)
@Filter(name = OwnedRow.FILTER)
public abstract class OwnedRow extends ListedRow {
    static final String FILTER = "inCurrentWorkspace";

    @Column(updatable = false)
    String workspaceId = "";

    /** For Hibernate. */
    protected OwnedRow() {}

    protected OwnedRow(String idPrefix) {
        super(Ids.random(idPrefix));
    }

    /** For ids whose form is a vendor's. */
    protected OwnedRow(Supplier<String> id) {
        super(id.get());
    }

    protected String workspaceId() {
        return workspaceId;
    }
}
