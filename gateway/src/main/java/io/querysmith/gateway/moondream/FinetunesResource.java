package io.querysmith.gateway.moondream;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.http.SlowAnswer;
import io.querysmith.gateway.stepwise.Finetune;
import io.querysmith.gateway.stepwise.Finetunes;
import io.querysmith.gateway.stepwise.LoggedMetrics;
import io.querysmith.gateway.stepwise.SavedSteps;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Moondream's finetunes, and the figures that are logged for them. */
@Path("/v1/tuning/finetunes")
@Tag(name = "Moondream tuning")
@RunOnVirtualThread
public class FinetunesResource {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._-]{1,255}");
    private static final List<Integer> RANKS = List.of(8, 16, 24, 32);

    private final Finetunes finetunes;
    private final SavedSteps saved;
    private final LoggedMetrics metrics;

    /** {@code baseModel} is Querysmith's own. */
    record NewFinetune(String name, int rank, @Nullable String baseModel) {}

    record Created(String finetuneId) {}

    /** {@code baseModel} and {@code step} are Querysmith's own. */
    public record FinetuneInfo(
            String finetuneId, String name, int rank, long createdAtMs, long updatedAtMs, String baseModel, int step) {
        static FinetuneInfo of(Finetune finetune) {
            return new FinetuneInfo(
                    finetune.id(),
                    finetune.name(),
                    finetune.rank(),
                    finetune.createdAt().toEpochMilli(),
                    finetune.updatedAt().toEpochMilli(),
                    finetune.baseModel(),
                    finetune.step());
        }
    }

    /** Older clients read the bare fields, and newer ones the copy. */
    public record OneFinetune(@JsonUnwrapped FinetuneInfo fields, FinetuneInfo finetune) {}

    /** A page of finetunes, oldest first. */
    public record FinetunePage(
            List<FinetuneInfo> finetunes, @JsonUnwrapped CursorPaging.Rest rest) {}

    /** The answer to logged figures. */
    public record Logged(boolean ok, int step, int loggedCount) {}

    /** A page of logged figures, by step. */
    public record MetricsPage(
            List<LoggedMetrics.Entry> steps, @JsonUnwrapped CursorPaging.Rest rest) {}

    FinetunesResource(Finetunes finetunes, SavedSteps saved, LoggedMetrics metrics) {
        this.finetunes = finetunes;
        this.saved = saved;
        this.metrics = metrics;
    }

    @POST
    @Operation(summary = "Start a finetune, or find the one of that name and rank")
    @APIResponse(responseCode = "200", description = "Its id")
    public void create(byte[] body, @Context RoutingContext exchange) {
        NewFinetune asked = Bodies.read(body, NewFinetune.class);
        Field.BODY
                .of("name")
                .require(NAME.matcher(asked.name()).matches(), "have 1 to 255 letters, digits, '-', '_' and '.'");
        Field.BODY.of("rank").require(RANKS.contains(asked.rank()), "be 8, 16, 24 or 32");
        SlowAnswer.send(
                exchange,
                () -> new Created(finetunes
                        .open(asked.name(), asked.rank(), asked.baseModel())
                        .id()));
    }

    @GET
    @Operation(summary = "List finetunes")
    public FinetunePage list(@BeanParam CursorPaging paging) {
        var page = paging.fetch(0, finetunes::after, Finetune::position);
        return new FinetunePage(page.map(FinetuneInfo::of), page.rest());
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Describe a finetune")
    public OneFinetune get(@RestPath String id) {
        FinetuneInfo finetune = FinetuneInfo.of(finetunes.get(id));
        return new OneFinetune(finetune, finetune);
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Delete a finetune with all its steps")
    public Done delete(@RestPath String id) {
        saved.removeFinetune(id);
        return Done.OK;
    }

    @POST
    @Path("{id}/metrics")
    @Operation(summary = "Log figures for a step")
    public Logged log(@RestPath String id, byte[] body) {
        finetunes.get(id);
        LoggedMetrics.Entry entry = Bodies.read(body, LoggedMetrics.Entry.class);
        Field.BODY.of("step").require(entry.step() >= 0, "not be negative");
        entry.metrics()
                .forEach((name, value) ->
                        Field.BODY.of("metrics").of(Given.name("metrics", name)).finite(value));
        metrics.log(id, entry);
        return new Logged(true, entry.step(), entry.metrics().size());
    }

    @GET
    @Path("{id}/metrics")
    @Operation(summary = "List the logged figures")
    public MetricsPage metrics(@RestPath String id, @BeanParam CursorPaging paging) {
        var page = paging.fetch(-1, (step, most) -> metrics.after(id, step, most), LoggedMetrics.Entry::step);
        return new MetricsPage(page.items(), page.rest());
    }
}
