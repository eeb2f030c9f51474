package io.querysmith.rollout.sampler;

import io.querysmith.contracts.chat.Prompt;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.kit.model.ServerConnection;
import java.util.List;

/** Samples through OpenAI's protocol, so that any such server can stand in for trainer-service. */
record OpenAiSampler(ServerConnection server, OpenAiWire wire) implements Sampler {

    /** In one request, so that the server reads the prompt once. */
    @Override
    public List<Sampled> complete(Request request, int samples) {
        String route = request.prompt() instanceof Prompt.Chat ? "/chat/completions" : "/completions";
        ServerConnection.Answer answer;
        try {
            answer = server.post(route, wire.write(request, samples, false), request.timeLimit());
        } catch (RequestFailedException e) {
            // OpenAI's reasoning models refuse the name that every other server knows.
            if (e instanceof RequestFailedException.PromptTooLong
                    || !String.valueOf(e.getMessage()).contains("max_completion_tokens")) {
                throw e;
            }
            answer = server.post(route, wire.write(request, samples, true), request.timeLimit());
        }
        return OpenAiReplies.read(request.prompt(), answer);
    }
}
