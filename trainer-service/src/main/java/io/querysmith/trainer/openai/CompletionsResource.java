package io.querysmith.trainer.openai;

import io.querysmith.engine.model.Tokenizer;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.ContextLengthException;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.kit.fault.Faults;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import io.querysmith.trainer.sampling.SharedSampler;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;

/** OpenAI's text completions, from a base model or a checkpoint. */
@Path("/v1/completions")
class CompletionsResource {
    private final ModelNames names;
    private final SharedSampler sampler;

    CompletionsResource(ModelNames names, SharedSampler sampler) {
        this.names = names;
        this.sampler = sampler;
    }

    @POST
    @Produces(MediaType.APPLICATION_JSON)
    public CompletionResponse complete(String body) {
        CompletionRequest request = RequestBodies.read(body);
        ModelRef model = names.resolve(request.model());
        Tokenizer tokenizer = sampler.baseOf(model).tokenizer();
        List<SamplingRequest> prompts = request.toSamplingRequests(tokenizer);
        return CompletionResponse.of(request, model.name(), prompts, sample(model, prompts), tokenizer);
    }

    private List<List<Completion>> sample(ModelRef model, List<SamplingRequest> prompts) {
        try {
            return sampler.sample(model, prompts);
        } catch (IllegalArgumentException e) {
            String code = e instanceof ContextLengthException ? "context_length_exceeded" : "invalid_value";
            throw new BadRequest(code, "prompt", Faults.describe(e));
        }
    }
}
