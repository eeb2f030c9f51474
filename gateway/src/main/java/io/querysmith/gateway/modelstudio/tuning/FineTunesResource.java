package io.querysmith.gateway.modelstudio.tuning;

import io.querysmith.contracts.run.JobData;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.job.Job;
import io.querysmith.gateway.job.JobCheckpoints;
import io.querysmith.gateway.job.JobControls;
import io.querysmith.gateway.job.Jobs;
import io.querysmith.gateway.job.StartingModels;
import io.querysmith.gateway.modelstudio.Envelope;
import io.querysmith.gateway.modelstudio.ModelStudio;
import io.querysmith.gateway.modelstudio.Page;
import io.querysmith.gateway.modelstudio.PageQuery;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Model Studio's fine-tuning jobs. */
@Path(FineTunesResource.PATH)
@Produces(MediaType.APPLICATION_JSON)
class FineTunesResource {
    static final String PATH = ModelStudio.ROOT + "/fine-tunes";
    static final JobData.Layout DIALECT = JobData.Layout.MODEL_STUDIO;

    private static final PageQuery.Kind JOBS = new PageQuery.Kind("jobs", 10, 100);

    private final Jobs jobs;
    private final JobControls controls;
    private final StartingModels models;
    private final JobCheckpoints checkpoints;

    record Outcome(String status) {
        static final Outcome SUCCESS = new Outcome("success");
    }

    FineTunesResource(Jobs jobs, JobControls controls, StartingModels models, JobCheckpoints checkpoints) {
        this.jobs = jobs;
        this.controls = controls;
        this.models = models;
        this.checkpoints = checkpoints;
    }

    @POST
    public Envelope<JobView> create(@Nullable JobRequest body) {
        JobRequest request = Given.body(body);
        String id = Stream.generate(JobOrders::drawId)
                .dropWhile(jobs::exists)
                .findFirst()
                .orElseThrow();
        return Envelope.of(JobView.of(jobs.start(JobOrders.of(id, request, models.named(request.model())))));
    }

    @GET
    public Envelope<Page<JobView>> list(@BeanParam PageQuery query, @RestQuery @Nullable String model) {
        Map<String, String> tags = model == null ? Map.of() : Map.of(JobOrders.MODEL_TAG, model);
        return Envelope.of(query.of(JOBS, jobs.newestFirst(DIALECT, tags), row -> JobView.of(row.view())));
    }

    @GET
    @Path("{id}")
    public Envelope<JobView> get(@RestPath String id) {
        return Envelope.of(JobView.of(jobs.get(DIALECT, id)));
    }

    @POST
    @Path("{id}/cancel")
    public Envelope<Outcome> cancel(@RestPath String id) {
        controls.cancel(DIALECT, id);
        return Envelope.of(Outcome.SUCCESS);
    }

    @DELETE
    @Path("{id}")
    public Envelope<Outcome> delete(@RestPath String id) {
        controls.delete(DIALECT, id);
        return Envelope.of(Outcome.SUCCESS);
    }

    @GET
    @Path("{id}/checkpoints")
    public Envelope<List<CheckpointView>> checkpoints(@RestPath String id) {
        Job job = jobs.get(DIALECT, id);
        return Envelope.of(checkpoints.of(job).stream()
                .map(checkpoint -> CheckpointView.of(job, checkpoint))
                .toList());
    }

    /** It changes something, but Model Studio has made it a GET. */
    @GET
    @Path("{id}/export/{checkpoint}")
    public Envelope<Boolean> export(
            @RestPath String id, @RestPath String checkpoint, @RestQuery("model_name") @Nullable String name) {
        controls.export(DIALECT, id, CheckpointView.stepIn(checkpoint), Given.part("the parameter 'model_name'", name));
        return Envelope.of(true);
    }
}
