package io.querysmith.cli.finetune;

import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.run.Sampling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks one model for its reply to one message, through the gateway. */
record ChatClient(
        Gateway gateway,
        String model,
        Sampling sampling,
        @Nullable Long seed) {
    record Request(
            String model,
            List<Message> messages,
            int maxTokens,
            double temperature,
            @Nullable Long seed) {}

    record Answer(List<Choice> choices) {}

    record Choice(Said message) {}

    record Said(String content) {}

    String reply(String text) throws InterruptedException {
        var request = new Request(
                model,
                List.of(Message.of(Message.Role.USER, text)),
                sampling.maxTokens(),
                sampling.temperature(),
                seed);
        return gateway.post("/chat/completions", request, Answer.class)
                .choices()
                .getFirst()
                .message()
                .content();
    }
}
