package io.querysmith.gateway.modelstudio;

import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ForbiddenException;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** A key has one workspace, so the header by which Model Studio's clients choose one may name no other. */
@Singleton
final class WorkspaceHeader {

    private static final String NAME = "X-DashScope-WorkSpace";

    private final CurrentWorkspace workspace;

    WorkspaceHeader(CurrentWorkspace workspace) {
        this.workspace = workspace;
    }

    @ServerRequestFilter
    void check(RoutingContext exchange) {
        String named = exchange.request().getHeader(NAME);
        if (named != null && !named.equals(workspace.get())) {
            throw new ForbiddenException("The header '%s' names '%s', but the key is of the workspace '%s'."
                    .formatted(NAME, named, workspace.get()));
        }
    }
}
