package io.querysmith.gateway.inference;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.querysmith.contracts.api.ListedModel;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Given;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

/** Lets whoever has a key sample from the trainer's models, in OpenAI's protocol with Fireworks' options. */
@Path("/v1")
@Tag(name = "Inference")
@RunOnVirtualThread
public class InferenceResource {
    private final TrainerClient trainer;
    private final ServedModels models;

    /** All that the gateway reads of a request. The trainer checks the rest. */
    record Addressed(String model) {}

    InferenceResource(TrainerClient trainer, ServedModels models) {
        this.trainer = trainer;
        this.models = models;
    }

    @POST
    @Path("chat/completions")
    @Operation(summary = "Have a base model or a checkpoint reply to a conversation")
    @APIResponse(responseCode = "200", description = "A chat completion, or its chunks as server-sent events")
    public void chat(String body, @Context RoutingContext exchange) throws JsonProcessingException {
        relay("/chat/completions", body, exchange);
    }

    @POST
    @Path("completions")
    @Operation(summary = "Have a base model or a checkpoint go on from a text")
    @APIResponse(responseCode = "200", description = "A text completion, or its chunks as server-sent events")
    public void complete(String body, @Context RoutingContext exchange) throws JsonProcessingException {
        relay("/completions", body, exchange);
    }

    @POST
    @Path("embeddings")
    @Operation(summary = "Have a base encoder or a tuned one turn texts into vectors")
    @APIResponse(responseCode = "200", description = "A list of embeddings")
    public void embed(String body, @Context RoutingContext exchange) throws JsonProcessingException {
        relay("/embeddings", body, exchange);
    }

    @GET
    @Path("models")
    @Operation(summary = "List the default model, the bases that have been used, and the tuned models")
    public ListedModel.All models() {
        return ListedModel.All.of(models.list());
    }

    @GET
    @Path("models/{id: .+}")
    @Operation(summary = "Get one of the listed models")
    public ListedModel model(@RestPath String id) {
        return models.list().stream()
                .filter(model -> model.id().equals(id))
                .findFirst()
                .orElseThrow(() ->
                        ApiException.notFound("'%s' is not among the models that /v1/models lists.".formatted(id)));
    }

    private void relay(String path, String body, RoutingContext exchange) throws JsonProcessingException {
        String model =
                Given.body(Json.mapper().readValue(body, Addressed.class)).model();
        try (Admission admission = models.admit(model)) {
            trainer.relay(admission.route(path), body, exchange, new UsageWatch(admission.meter()));
        }
    }
}
