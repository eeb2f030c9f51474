package io.querysmith.gateway.workspace;

import io.quarkus.arc.Arc;
import io.quarkus.arc.Unremovable;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.querysmith.contracts.api.Workspace;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.PrePersist;
import java.util.function.Supplier;

/**
 * The workspace whose {@link OwnedRow}s can be seen: that of the request's key, unless the code has entered another.
 * Work that has neither fails, so that a slip never shows everything.
 */
@ApplicationScoped
@Unremovable
public class CurrentWorkspace implements Supplier<String> {
    private static final ScopedValue<String> ENTERED = ScopedValue.newInstance();

    private final CurrentVertxRequest request;

    CurrentWorkspace(CurrentVertxRequest request) {
        this.request = request;
    }

    /** Its id. */
    @Override
    public String get() {
        if (ENTERED.isBound()) {
            return ENTERED.get();
        }
        RoutingContext exchange = Arc.container().requestContext().isActive() ? request.getCurrent() : null;
        if (exchange == null) {
            throw new IllegalStateException("Work outside a request must enter a workspace before it touches its rows");
        }
        return Caller.of(exchange).workspace();
    }

    public <T> T callIn(String workspace, Supplier<T> work) {
        return ScopedValue.where(ENTERED, workspace).call(work::get);
    }

    public void runIn(String workspace, Runnable work) {
        ScopedValue.where(ENTERED, workspace).run(work);
    }

    /**
     * Sets apart what is named by its content, which two workspaces may both have. The default workspace has no
     * prefix, so that what was stored before there were others keeps its name.
     */
    public String prefix() {
        String id = get();
        return id.equals(Workspace.DEFAULT_ID) ? "" : "workspaces/" + id + "/";
    }

    @PrePersist
    void claim(OwnedRow row) {
        row.workspaceId = get();
    }
}
