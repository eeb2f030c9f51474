package io.querysmith.gateway.key;

import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.api.Listing;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.Paging;
import io.querysmith.gateway.workspace.OperatorOnly;
import io.querysmith.gateway.workspace.Workspaces;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The routes by which the operator manages any workspace's keys. */
@Path("/v1/workspaces/{workspace}/keys")
@Tag(name = "Workspaces")
@OperatorOnly
public class WorkspaceKeysResource {
    private final Workspaces workspaces;
    private final ApiKeys keys;

    WorkspaceKeysResource(Workspaces workspaces, ApiKeys keys) {
        this.workspaces = workspaces;
        this.keys = keys;
    }

    @POST
    @Operation(summary = "Make a key of a workspace. Its secret is in this answer only")
    public ApiKey create(@RestPath String workspace, ApiKey.@Nullable Request request) {
        return workspaces.callIn(
                workspace, () -> keys.create(Given.body(request).name()));
    }

    @GET
    @Operation(summary = "List a workspace's keys")
    public Listing<ApiKey> list(@RestPath String workspace, @BeanParam Paging paging) {
        return workspaces.callIn(workspace, () -> keys.page(paging));
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Revoke a key of a workspace")
    public ApiKey revoke(@RestPath String workspace, @RestPath String id) {
        return workspaces.callIn(workspace, () -> keys.revoke(id));
    }
}
