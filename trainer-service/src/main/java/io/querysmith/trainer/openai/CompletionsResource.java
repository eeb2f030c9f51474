package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.trainer.chat.ImageUrls;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import io.querysmith.trainer.sampling.Generation;
import io.querysmith.trainer.sampling.SharedSampler;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** OpenAI's text and chat completions, from a base model or a checkpoint. */
@Path("/v1")
class CompletionsResource {
    private final ModelNames names;
    private final SharedSampler sampler;
    private final ImageUrls imageUrls;

    CompletionsResource(ModelNames names, SharedSampler sampler, ImageUrls imageUrls) {
        this.names = names;
        this.sampler = sampler;
        this.imageUrls = imageUrls;
    }

    @POST
    @Path("completions")
    public void complete(String body, @RestQuery @Nullable String resolved, HttpServerResponse response)
            throws InterruptedException {
        answer(Route.TEXT, body, resolved, response);
    }

    @POST
    @Path("chat/completions")
    public void chat(String body, @RestQuery @Nullable String resolved, HttpServerResponse response)
            throws InterruptedException {
        answer(Route.CHAT, body, resolved, response);
    }

    /** {@code resolved} comes from the gateway, which knows what the public name in the body stands for. */
    private void answer(Route route, String text, @Nullable String resolved, HttpServerResponse response)
            throws InterruptedException {
        var body = new RequestBody(text, route);
        SamplingOptions sampling = body.as(SamplingOptions.class);
        ModelRef model = names.resolve(requireNonNullElse(resolved, sampling.model()));
        var defaults = resolved == null ? SamplingOptions.Defaults.FOR_SERVICES : SamplingOptions.Defaults.PUBLIC;
        Order order = Order.of(route, body, sampling, sampler.baseOf(model), defaults, imageUrls);
        try (Generation generation = sampler.start(model, order.requests())) {
            new Delivery(order, generation, response).send();
        }
    }
}
