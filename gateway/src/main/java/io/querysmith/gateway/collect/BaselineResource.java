package io.querysmith.gateway.collect;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.spec.BaselineSpec;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.run.Runs;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The route of runs without a model. */
@Path("/v1/baseline")
@Tag(name = "Runs")
public class BaselineResource {
    private static final String NO_MODEL = "none";

    private final BaselineRuns baselines;
    private final Runs runs;

    BaselineResource(BaselineRuns baselines, Runs runs) {
        this.baselines = baselines;
        this.runs = runs;
    }

    @POST
    @Operation(summary = "Start a run that searches without a model. Each trajectory comes as an event of the run")
    public Run start(BaselineSpec.@Nullable Request body) {
        return runs.start(baselines.specOf(Given.body(body)), NO_MODEL);
    }
}
