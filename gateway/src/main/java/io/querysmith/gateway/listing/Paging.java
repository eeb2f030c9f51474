package io.querysmith.gateway.listing;

import io.querysmith.gateway.http.Given;
import jakarta.ws.rs.DefaultValue;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Which page of a list is asked for. */
public record Paging(
        @RestQuery @DefaultValue("20") @Parameter(description = "From 1 to 100")
        String limit,

        @RestQuery @Parameter(description = "The last_id of the page before") @Nullable
        String after) {

    public static final Paging FIRST = new Paging("20", null);

    public Slice slice() {
        return new Slice(Given.number("limit", limit, 1, 100), after, Order.NEWEST_FIRST);
    }
}
