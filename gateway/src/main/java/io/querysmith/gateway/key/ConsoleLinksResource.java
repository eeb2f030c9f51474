package io.querysmith.gateway.key;

import io.querysmith.contracts.api.ConsoleLink;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.ForbiddenException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The route by which a program hands its user over to the console. */
@Path("/v1/console-links")
@Tag(name = "Keys")
public class ConsoleLinksResource {
    private final SignIns signIns;

    ConsoleLinksResource(SignIns signIns) {
        this.signIns = signIns;
    }

    @POST
    @Operation(summary = "Make a link that signs in to the console as this key, for 12 hours")
    public ConsoleLink create(HttpServerRequest request, UriInfo address) {
        String token = KeyCheck.secretOf(request)
                .flatMap(signIns::begin)
                .orElseThrow(() -> new ForbiddenException("The API key has just been revoked."));
        return new ConsoleLink(
                address.getBaseUri().resolve(SignInCheck.ROOT + "/enter?token=" + token),
                Instant.now().plus(SignIns.LIFETIME).getEpochSecond());
    }
}
