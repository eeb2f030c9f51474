package io.querysmith.gateway.job;

import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.workspace.OperatorOnly;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The routes of the sets that Model Studio's {@code augmentation_types} can name. */
@Path("/v1/mixing-sets")
@Tag(name = "Mixing sets", description = "For the bootstrap key alone")
@OperatorOnly
public class MixingSetsResource {
    private final MixingSets sets;
    private final StoredFiles files;

    /** {@code file} has the purpose {@code fine-tune}, and may be deleted afterwards. */
    public record Registration(String name, String file) {}

    /** The names of all sets. */
    public record Registered(List<String> names) {}

    MixingSetsResource(MixingSets sets, StoredFiles files) {
        this.sets = sets;
        this.files = files;
    }

    @POST
    @Operation(summary = "Offer a file's rows to the jobs of every workspace, in place of any set of that name")
    public Registered register(@Nullable Registration body) {
        Registration request = Given.body(body);
        sets.register(request.name(), files.forTuning("file", request.file()));
        return list();
    }

    @GET
    @Operation(summary = "List the mixing sets")
    public Registered list() {
        return new Registered(sets.names());
    }

    @DELETE
    @Path("{name}")
    @Operation(summary = "Withdraw a mixing set. Jobs that have been created keep it")
    public Registered remove(@RestPath String name) {
        sets.remove(name);
        return list();
    }
}
