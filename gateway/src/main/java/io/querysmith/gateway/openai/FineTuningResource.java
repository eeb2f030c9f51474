package io.querysmith.gateway.openai;

import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.run.JobData;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.job.Job;
import io.querysmith.gateway.job.JobCheckpoints;
import io.querysmith.gateway.job.JobControls;
import io.querysmith.gateway.job.JobLog;
import io.querysmith.gateway.job.Jobs;
import io.querysmith.gateway.job.StartingModels;
import io.querysmith.gateway.listing.Paging;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** OpenAI's fine-tuning jobs. */
@Path("/v1/fine_tuning/jobs")
@Produces(MediaType.APPLICATION_JSON)
class FineTuningResource {
    private static final JobData.Layout DIALECT = JobData.Layout.OPENAI;
    private static final Pattern METADATA_FILTER = Pattern.compile("metadata\\[(.*)]");

    private final Jobs jobs;
    private final JobControls controls;
    private final StartingModels models;
    private final JobLog log;
    private final JobCheckpoints checkpoints;
    private final CurrentWorkspace workspace;

    FineTuningResource(
            Jobs jobs,
            JobControls controls,
            StartingModels models,
            JobLog log,
            JobCheckpoints checkpoints,
            CurrentWorkspace workspace) {
        this.jobs = jobs;
        this.controls = controls;
        this.models = models;
        this.log = log;
        this.checkpoints = checkpoints;
        this.workspace = workspace;
    }

    @POST
    public JobView create(@Nullable JobRequest body) {
        JobRequest request = Given.body(body);
        return JobView.of(jobs.start(JobOrders.of(request, models.named(request.model()), workspace.get())));
    }

    @GET
    public Listing<JobView> list(@BeanParam Paging paging, UriInfo uri) {
        Map<String, String> wanted = new HashMap<>();
        uri.getQueryParameters().forEach((parameter, values) -> {
            Matcher filter = METADATA_FILTER.matcher(parameter);
            if (filter.matches()) {
                wanted.put(filter.group(1), values.getFirst());
            }
        });
        return jobs.page(DIALECT, wanted, paging.slice(), JobView::of);
    }

    @GET
    @Path("{id}")
    public JobView get(@RestPath String id) {
        return JobView.of(jobs.get(DIALECT, id));
    }

    @POST
    @Path("{id}/cancel")
    public JobView cancel(@RestPath String id) {
        return JobView.of(controls.cancel(DIALECT, id));
    }

    @POST
    @Path("{id}/pause")
    public JobView pause(@RestPath String id) {
        return JobView.of(controls.pause(DIALECT, id));
    }

    @POST
    @Path("{id}/resume")
    public JobView resume(@RestPath String id) {
        return JobView.of(controls.resume(DIALECT, id));
    }

    @GET
    @Path("{id}/events")
    public Listing<EventView> events(@RestPath String id, @BeanParam Paging paging) {
        return log.page(jobs.get(DIALECT, id), paging.slice(), EventView::of);
    }

    @GET
    @Path("{id}/checkpoints")
    public Listing<CheckpointView> checkpoints(@RestPath String id, @BeanParam Paging paging) {
        Job job = jobs.get(DIALECT, id);
        return checkpoints.pageOfModels(job, paging.slice(), checkpoint -> CheckpointView.of(job, checkpoint));
    }
}
