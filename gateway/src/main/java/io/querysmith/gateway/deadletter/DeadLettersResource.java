package io.querysmith.gateway.deadletter;

import io.querysmith.contracts.api.ListedLetter;
import io.querysmith.contracts.api.Listing;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.workspace.OperatorOnly;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The routes of dead letters, which may hold any workspace's data. */
@Path("/v1/dead-letters")
@Tag(name = "Dead letters", description = "For the bootstrap key alone")
@OperatorOnly
public class DeadLettersResource {

    /** Every page reads the whole topic, so pages may be long. */
    private static final int LONGEST_PAGE = 10_000;

    private final Letters letters;

    DeadLettersResource(Letters letters) {
        this.letters = letters;
    }

    @GET
    @Operation(summary = "List the records that a service could not use")
    public Listing<ListedLetter> list(@RestQuery @DefaultValue("20") String limit, @RestQuery @Nullable String after) {
        return letters.page(Given.number("limit", limit, 1, LONGEST_PAGE), after);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Describe a dead letter, with its record")
    public ListedLetter get(@RestPath String id) {
        return letters.get(id);
    }

    @POST
    @Path("{id}/replay")
    @Operation(summary = "Send a dead letter's record, or a corrected one, to its topic again")
    public ListedLetter.Replayed replay(@RestPath String id, ListedLetter.@Nullable ReplayRequest body) {
        return letters.replay(id, body == null ? null : body.value());
    }
}
