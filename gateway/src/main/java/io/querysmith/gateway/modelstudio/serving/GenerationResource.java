package io.querysmith.gateway.modelstudio.serving;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.file.TemporaryImages;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.http.Settings;
import io.querysmith.gateway.inference.Admission;
import io.querysmith.gateway.inference.Audience;
import io.querysmith.gateway.inference.ServedModels;
import io.querysmith.gateway.inference.TrainerClient;
import io.querysmith.gateway.modelstudio.EventStream;
import io.querysmith.gateway.modelstudio.ModelStudio;
import io.querysmith.kit.http.DirectAnswers;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Model Studio's own form of a chat. */
@Path(ModelStudio.ROOT + "/services/aigc")
@RunOnVirtualThread
class GenerationResource {
    private static final String CHAT = "/chat/completions";
    private static final String PLUGINS = "X-DashScope-Plugin";

    private final TrainerClient trainer;
    private final ServedModels models;
    private final TemporaryImages images;

    GenerationResource(TrainerClient trainer, ServedModels models, TemporaryImages images) {
        this.trainer = trainer;
        this.models = models;
        this.images = images;
    }

    @POST
    @Path("{task: text|multimodal}-generation/generation")
    public void generate(@RestPath String task, @Nullable GenerationRequest body, RoutingContext exchange) {
        if (exchange.request().getHeader(PLUGINS) != null) {
            throw ApiException.unsupported(PLUGINS);
        }
        GenerationRequest request = Given.body(body);
        var options = new GenerationOptions(new Settings("parameters", request.parameters()));
        Generated.Form form = formOf(task, options);
        ObjectNode chat = options.asOpenAis()
                .put("model", request.model())
                .set("messages", ChatMessages.of(request.input(), images));
        try (Admission admission = models.admit(request.model())) {
            if ("enable".equalsIgnoreCase(exchange.request().getHeader("X-DashScope-SSE"))) {
                stream(chat, admission, form, options.wantsIncrements(request.model()), exchange);
            } else {
                sendWhole(chat, admission, form, exchange);
            }
        }
    }

    private static Generated.Form formOf(String task, GenerationOptions options) {
        if (task.equals("multimodal")) {
            return Generated.Form.MESSAGE_IN_PARTS;
        }
        return options.wantsMessages() ? Generated.Form.MESSAGE : Generated.Form.TEXT;
    }

    private void sendWhole(ObjectNode chat, Admission admission, Generated.Form form, RoutingContext exchange) {
        var text = new StringBuilder();
        trainer.follow(admission.route(CHAT), chat, Audience.of(exchange), text::append);
        ChatAnswer answer = Json.read(text.toString(), ChatAnswer.class);
        admission.meter().used(answer.usage().totalTokens());
        DirectAnswers.end(
                exchange.response().putHeader("Content-Type", "application/json;charset=UTF-8"),
                Json.write(Generated.of(ModelStudio.newRequestId(), answer, form)));
    }

    private void stream(
            ObjectNode chat, Admission admission, Generated.Form form, boolean inIncrements, RoutingContext exchange) {
        chat.put("stream", true).putObject("stream_options").put("continuous_usage_stats", true);
        Map<Integer, ChatAnswer.Choice> soFar = new TreeMap<>();
        EventStream.serve(
                exchange,
                events -> trainer.follow(
                        admission.route(CHAT),
                        chat,
                        Audience.of(exchange),
                        line -> ChatAnswer.inEvent(line).ifPresent(chunk -> {
                            admission.meter().used(chunk.usage().totalTokens());
                            events.send(Json.write(Generated.of(
                                    events.requestId(), inIncrements ? chunk : chunk.addedTo(soFar), form)));
                        })));
    }
}
