package io.querysmith.gateway.console.run;

import io.querysmith.contracts.report.RunFiles;
import io.querysmith.gateway.console.Attachments;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.job.JobCheckpoints;
import io.querysmith.gateway.job.Jobs;
import io.querysmith.gateway.run.RunOutputs;
import io.querysmith.gateway.run.Runs;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** What a run has made. */
@Path("/console/runs/{id}/downloads")
public class RunDownloads {
    private final Runs runs;
    private final RunOutputs outputs;
    private final Jobs jobs;
    private final JobCheckpoints checkpoints;
    private final Attachments attachments;

    RunDownloads(Runs runs, RunOutputs outputs, Jobs jobs, JobCheckpoints checkpoints, Attachments attachments) {
        this.runs = runs;
        this.outputs = outputs;
        this.jobs = jobs;
        this.checkpoints = checkpoints;
        this.attachments = attachments;
    }

    @GET
    public Response file(@RestPath String id, @RestQuery @DefaultValue("") String name) {
        return Attachments.of(name, outputs.open(runs.require(id), name));
    }

    @GET
    @Path("encoder")
    public Response encoder(@RestPath String id) {
        return attachments.zip("encoder.zip", outputs.folder(runs.require(id), RunFiles.ENCODER));
    }

    @GET
    @Path("{checkpoint}")
    public Response weights(@RestPath String id, @RestPath String checkpoint) {
        boolean isOwn = checkpoint.equals(runs.view(runs.require(id)).checkpoint())
                || jobs.ofRun(id).map(checkpoints::of).orElse(List.of()).stream()
                        .anyMatch(saved -> saved.checkpoint().equals(checkpoint));
        if (!isOwn) {
            throw ApiException.notFound("The run has no checkpoint '%s'.".formatted(checkpoint));
        }
        return attachments.checkpoint(checkpoint);
    }
}
