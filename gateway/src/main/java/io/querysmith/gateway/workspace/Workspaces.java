package io.querysmith.gateway.workspace;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Workspace;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.listing.ListedRows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hibernate.exception.ConstraintViolationException;

/** Makes workspaces, and lets the operator work in one. */
@ApplicationScoped
public class Workspaces implements ListedRows<WorkspaceRow> {
    /** An id is part of URLs and of blobs' keys. */
    private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9-]{0,62}");

    private final CurrentWorkspace current;

    Workspaces(CurrentWorkspace current) {
        this.current = current;
    }

    @Override
    public String noun() {
        return "workspace";
    }

    /** Refuses a workspace that does not exist. */
    public <T> T callIn(String id, Supplier<T> work) {
        QuarkusTransaction.requiringNew().run(() -> require(id));
        return current.callIn(id, work);
    }

    /** Until the transaction ends, nobody else checks a quota of the current workspace or takes a name in it. */
    public void lockCurrent() {
        require(current.get(), LockModeType.PESSIMISTIC_WRITE);
    }

    @Transactional
    Workspace create(String id) {
        if (!ID.matcher(id).matches()) {
            throw new InvalidInputException(
                    "A workspace's 'id' must have 1 to 63 lower-case letters, digits and hyphens, and not begin with a hyphen.");
        }
        WorkspaceRow row = new WorkspaceRow(id);
        try {
            persistAndFlush(row);
        } catch (ConstraintViolationException _) {
            throw ApiException.conflict("There is already a workspace '" + id + "'.");
        }
        return row.view();
    }
}
