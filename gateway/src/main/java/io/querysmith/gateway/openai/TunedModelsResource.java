package io.querysmith.gateway.openai;

import io.querysmith.gateway.http.Deleted;
import io.querysmith.gateway.job.TunedModels;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;

/** Deletes what jobs have made. Models are listed beside the routes that sample from them. */
@Path("/v1")
class TunedModelsResource {
    private final TunedModels models;

    TunedModelsResource(TunedModels models) {
        this.models = models;
    }

    @DELETE
    @Path("models/{id: .+}")
    public Deleted delete(@RestPath String id) {
        models.delete(id);
        return new Deleted(id, "model", true);
    }
}
