package io.querysmith.gateway.key;

import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.api.Listing;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.Paging;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The routes of the keys of the caller's own workspace. */
@Path("/v1/keys")
@Tag(name = "Keys")
public class KeysResource {
    private final ApiKeys keys;

    KeysResource(ApiKeys keys) {
        this.keys = keys;
    }

    @POST
    @Operation(summary = "Make a key. Its secret is in this answer only")
    public ApiKey create(ApiKey.@Nullable Request request) {
        return keys.create(Given.body(request).name());
    }

    @GET
    @Operation(summary = "List keys")
    public Listing<ApiKey> list(@BeanParam Paging paging) {
        return keys.page(paging);
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Revoke a key")
    public ApiKey revoke(@RestPath String id) {
        return keys.revoke(id);
    }
}
