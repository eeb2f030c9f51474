package io.querysmith.gateway.modelstudio.serving;

import io.querysmith.gateway.inference.ServedModels;
import io.querysmith.gateway.modelstudio.Envelope;
import io.querysmith.gateway.modelstudio.ModelStudio;
import io.querysmith.gateway.modelstudio.Page;
import io.querysmith.gateway.modelstudio.PageQuery;
import io.smallrye.common.annotation.RunOnVirtualThread;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The models of {@code /v1/models}, in Model Studio's shape. */
@Path(ModelStudio.ROOT + "/models")
@RunOnVirtualThread
class ModelsResource {
    private static final PageQuery.Kind MODELS = new PageQuery.Kind("models", 50, 200);

    private final ServedModels models;

    record ModelView(String model, String provider) {}

    ModelsResource(ServedModels models) {
        this.models = models;
    }

    @GET
    public Envelope<Page<ModelView>> list(@BeanParam PageQuery query, @RestQuery @Nullable String model) {
        return Envelope.of(query.of(
                MODELS,
                models.list().stream()
                        .filter(listed -> model == null || listed.id().equals(model))
                        .map(listed -> new ModelView(listed.id(), listed.ownedBy()))
                        .toList()));
    }
}
