package io.querysmith.gateway.inference;

import io.querysmith.gateway.http.ErrorAnswers;
import io.querysmith.kit.fault.Faults;
import io.smallrye.common.annotation.RunOnVirtualThread;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Lets whoever has a key chat with the trainer's models. The trainer's answers pass through, its refusals too. */
@Path("/v1/chat/completions")
@Tag(name = "Inference")
public class ChatResource {
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final InferenceConfig config;

    ChatResource(InferenceConfig config) {
        this.config = config;
    }

    @POST
    @RunOnVirtualThread
    @Operation(summary = "Have a base model or a checkpoint reply to a conversation, in OpenAI's protocol")
    public Response chat(String body) throws InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(config.trainerUrl().toString().replaceFirst("/*$", "/chat/completions")))
                .timeout(config.timeout())
                .header("Content-Type", MediaType.APPLICATION_JSON)
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        try {
            HttpResponse<String> answer = http.send(request, HttpResponse.BodyHandlers.ofString());
            return json(answer.statusCode(), answer.body());
        } catch (IOException e) {
            String message = "trainer-service does not answer (" + Faults.describe(e) + "). Try again shortly.";
            return json(503, ErrorAnswers.body(503, "unavailable", message, null));
        }
    }

    private static Response json(int status, Object body) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON + ";charset=UTF-8")
                .entity(body)
                .build();
    }
}
