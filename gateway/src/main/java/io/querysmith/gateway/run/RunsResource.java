package io.querysmith.gateway.run;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.report.Report;
import io.querysmith.gateway.deletion.RunDeletion;
import io.querysmith.gateway.event.RunEventStream;
import io.querysmith.gateway.http.Deleted;
import io.querysmith.gateway.http.Downloads;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.learn.LearnOrders;
import io.querysmith.gateway.listing.Paging;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.OutboundSseEvent;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** The routes of runs. */
@Path("/v1/runs")
@Tag(name = "Runs")
public class RunsResource {
    private final Runs runs;
    private final LearnOrders orders;
    private final RunOutputs outputs;
    private final RunEventStream stream;
    private final RunDeletion deletion;

    RunsResource(Runs runs, LearnOrders orders, RunOutputs outputs, RunEventStream stream, RunDeletion deletion) {
        this.runs = runs;
        this.orders = orders;
        this.outputs = outputs;
        this.stream = stream;
        this.deletion = deletion;
    }

    @POST
    @Operation(summary = "Start a run on a question set")
    public Run start(Run.@Nullable Request body) {
        Run.Request request = Given.body(body);
        String from = request.from();
        LearnOrders.Order order = orders.of(request, from == null ? null : runs.require(from));
        return runs.start(order.spec(), order.model());
    }

    @GET
    @Operation(summary = "List runs")
    public Listing<Run> list(@BeanParam Paging paging) {
        return runs.page(paging, runs::view);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Describe a run")
    public Run get(@RestPath String id) {
        return runs.view(runs.require(id));
    }

    @POST
    @Path("{id}/cancel")
    @Operation(
            summary = "Cancel a run. One that has learnt something reports on that first, unless it is cancelled twice")
    public Run cancel(@RestPath String id) {
        return runs.cancel(id);
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Delete a run that has ended, with its events, files and checkpoints")
    public Deleted delete(@RestPath String id) {
        deletion.delete(id);
        return new Deleted(id, "run", true);
    }

    @GET
    @Path("{id}/events")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Blocking
    @Operation(summary = "Follow a run's events, from its start or from Last-Event-ID, until it ends")
    public Multi<OutboundSseEvent> events(
            @RestPath String id, @RestHeader("Last-Event-ID") @DefaultValue("0") String lastSeen) {
        // In a transaction of its own, so that the stream holds no database connection.
        QuarkusTransaction.requiringNew().run(() -> runs.require(id));
        return stream.follow(id, Given.number("Last-Event-ID", lastSeen, 0, Integer.MAX_VALUE));
    }

    @GET
    @Path("{id}/report")
    @Operation(summary = "Get the report of a run that has one")
    public Report report(@RestPath String id) {
        return outputs.report(runs.require(id));
    }

    @GET
    @Path("{id}/files/{name: .+}")
    @Operation(summary = "Download one of the files that the run lists")
    public RestResponse<InputStream> file(@RestPath String id, @RestPath String name) {
        return Downloads.of(outputs.open(runs.require(id), name));
    }
}
