package io.querysmith.gateway.workspace;

import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.Workspace;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.Paging;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The routes of workspaces. */
@Path("/v1/workspaces")
@Tag(name = "Workspaces", description = "For the bootstrap key alone")
@OperatorOnly
public class WorkspacesResource {
    private final Workspaces workspaces;

    WorkspacesResource(Workspaces workspaces) {
        this.workspaces = workspaces;
    }

    @POST
    @Operation(summary = "Make a workspace")
    public Workspace create(Workspace.@Nullable Request request) {
        return workspaces.create(Given.body(request).id());
    }

    @GET
    @Operation(summary = "List workspaces")
    public Listing<Workspace> list(@BeanParam Paging paging) {
        return workspaces.page(paging, WorkspaceRow::view);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Describe a workspace")
    public Workspace get(@RestPath String id) {
        return workspaces.require(id).view();
    }
}
