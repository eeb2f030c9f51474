package io.querysmith.gateway.moondream;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.stepwise.SavedStep;
import io.querysmith.gateway.stepwise.SavedSteps;
import io.smallrye.common.annotation.RunOnVirtualThread;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Moondream's checkpoints, which are a finetune's saved steps. */
@Path("/v1/tuning/finetunes/{id}/checkpoints")
@Tag(name = "Moondream tuning")
@RunOnVirtualThread
public class CheckpointsResource {
    private final SavedSteps saved;

    /** It never changes, and is kept until it is deleted. */
    public record CheckpointInfo(
            String checkpointId,
            String finetuneId,
            int step,
            long createdAtMs,
            long updatedAtMs,
            @Nullable Long expiresAtMs) {
        static CheckpointInfo of(SavedStep saved) {
            long time = saved.createdAt().toEpochMilli();
            return new CheckpointInfo(saved.id(), saved.finetuneId(), saved.step(), time, time, null);
        }
    }

    /** The answer to a save. */
    public record Saved(boolean ok, CheckpointInfo checkpoint) {}

    /** A page of checkpoints, by step. */
    public record CheckpointPage(
            List<CheckpointInfo> checkpoints, @JsonUnwrapped CursorPaging.Rest rest) {}

    CheckpointsResource(SavedSteps saved) {
        this.saved = saved;
    }

    @POST
    @Path("save")
    @Operation(summary = "Keep the current step, so that it can be named as a model")
    public Saved save(@RestPath String id) {
        return new Saved(true, CheckpointInfo.of(saved.saveCurrent(id)));
    }

    @GET
    @Operation(summary = "List the saved steps")
    public CheckpointPage list(@RestPath String id, @BeanParam CursorPaging paging) {
        var page = paging.fetch(-1, (step, most) -> saved.after(id, step, most), SavedStep::step);
        return new CheckpointPage(page.map(CheckpointInfo::of), page.rest());
    }

    @DELETE
    @Path("{step}")
    @Operation(summary = "Delete a saved step")
    public Done delete(@RestPath String id, @RestPath String step) {
        saved.remove(id, Given.number("step", step, 0, Integer.MAX_VALUE));
        return Done.OK;
    }
}
