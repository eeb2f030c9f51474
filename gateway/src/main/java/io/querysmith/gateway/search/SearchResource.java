package io.querysmith.gateway.search;

import io.querysmith.contracts.api.Search;
import io.querysmith.gateway.http.Given;
import io.smallrye.common.annotation.RunOnVirtualThread;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The route that serves what a run has learnt. */
@Path("/v1/search")
@Tag(name = "Search")
public class SearchResource {
    private final LiveSearch search;

    SearchResource(LiveSearch search) {
        this.search = search;
    }

    @POST
    @RunOnVirtualThread
    @Operation(summary = "Search with the promoted system of a run that has succeeded")
    public Search search(Search.@Nullable Request body) throws InterruptedException {
        return search.of(Given.body(body));
    }
}
