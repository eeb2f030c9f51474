package io.querysmith.trainer.openai;

import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import io.querysmith.trainer.sampling.SharedSampler;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;

/** OpenAI's text and chat completions, from a base model or a checkpoint. */
@Path("/v1")
@Produces(MediaType.APPLICATION_JSON)
class CompletionsResource {
    private final ModelNames names;
    private final SharedSampler sampler;

    CompletionsResource(ModelNames names, SharedSampler sampler) {
        this.names = names;
        this.sampler = sampler;
    }

    @POST
    @Path("completions")
    public CompletionResponse complete(String body) {
        CompletionRequest request = RequestBodies.read(body, CompletionRequest.class);
        ModelRef model = names.resolve(request.model());
        LanguageModel base = sampler.baseOf(model);
        List<SamplingRequest> prompts = request.toSamplingRequests(base);
        return CompletionResponse.of(
                request, model.name(), prompts, sample(model, prompts, "prompt"), base.tokenizer());
    }

    @POST
    @Path("chat/completions")
    public ChatResponse chat(String body) {
        ChatRequest request = RequestBodies.read(body, ChatRequest.class);
        ModelRef model = names.resolve(request.model());
        ChatTurn turn = request.toTurn(sampler.baseOf(model));
        List<Completion> group =
                sample(model, List.of(turn.request()), "messages").getFirst();
        return ChatResponse.of(model.name(), turn, group, request.wantsTokenIds());
    }

    private List<List<Completion>> sample(ModelRef model, List<SamplingRequest> prompts, String param) {
        try {
            return sampler.sample(model, prompts);
        } catch (IllegalArgumentException e) {
            throw BadRequest.ofPrompt(param, e);
        }
    }
}
