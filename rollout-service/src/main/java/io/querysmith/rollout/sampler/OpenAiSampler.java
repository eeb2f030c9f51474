package io.querysmith.rollout.sampler;

import io.querysmith.contracts.chat.Prompt;

/** Samples through OpenAI's protocol, so that any such server can stand in for trainer-service. */
record OpenAiSampler(ServerConnection server, OpenAiWire wire) implements Sampler {

    @Override
    public Sampled complete(Request request) {
        String route = request.prompt() instanceof Prompt.Chat ? "/chat/completions" : "/completions";
        ServerConnection.Answer answer = server.post(route, wire.write(request), request.timeLimit());
        return new Sampled(OpenAiReplies.read(request.prompt(), answer.body()), answer.took());
    }
}
