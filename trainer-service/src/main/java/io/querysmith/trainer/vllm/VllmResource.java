package io.querysmith.trainer.vllm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;
import io.querysmith.kit.fault.Faults;
import io.smallrye.common.annotation.RunOnVirtualThread;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** OpenAI's completions as vLLM answers them. rollout-service is pointed here, and need know nothing of adapters. */
@Path("/vllm/v1")
@Produces(MediaType.APPLICATION_JSON)
@RunOnVirtualThread
class VllmResource {
    private final VllmSampler sampler;

    VllmResource(VllmSampler sampler) {
        this.sampler = sampler;
    }

    @POST
    @Path("completions")
    public Response complete(String body) {
        return answer(Route.TEXT, body);
    }

    @POST
    @Path("chat/completions")
    public Response chat(String body) {
        return answer(Route.CHAT, body);
    }

    /** Not a 400, which would cost one question after another instead of stopping the run. */
    @ServerExceptionMapper
    Response refuse(VllmSetupException fault) {
        var error = new ApiError.Detail(Faults.describe(fault), "invalid_request_error", null, "vllm_setup");
        return Response.status(Response.Status.CONFLICT)
                .entity(new ApiError(error))
                .build();
    }

    private Response answer(Route route, String body) {
        VllmAnswer answer = sampler.sample(route, parse(body));
        return answer.succeeded()
                ? Response.ok(VllmDialect.reply(answer.json())).build()
                : Response.status(answer.status()).entity(answer.toApiError()).build();
    }

    private static ObjectNode parse(String body) {
        try {
            if (Json.mapper().readTree(body) instanceof ObjectNode request) {
                return request;
            }
            throw new InvalidInputException("The body must be a JSON object.");
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("In the request, " + JsonProblems.describe(e) + ".", e);
        }
    }
}
