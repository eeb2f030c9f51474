package io.querysmith.gateway.collect;

import io.querysmith.contracts.api.CollectRequest;
import io.querysmith.contracts.api.Run;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.run.Runs;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The route behind the commands collect and evaluate. */
@Path("/v1/collect")
@Tag(name = "Runs")
public class CollectResource {
    private final CollectSpecs specs;
    private final Runs runs;

    CollectResource(CollectSpecs specs, Runs runs) {
        this.specs = specs;
        this.runs = runs;
    }

    @POST
    @Operation(summary = "Start a run in which an agent searches. Each trajectory comes as an event of the run")
    public Run start(@Nullable CollectRequest body) {
        CollectRequest request = Given.body(body);
        return runs.start(specs.of(request), request.model());
    }
}
