package io.querysmith.trainer.openai;

import io.querysmith.contracts.chat.Message;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.trainer.chat.ToolCallText;
import java.util.List;
import java.util.stream.Stream;

/**
 * A reply to be sampled. The forced opening of a tool call is given to the model with the prompt, but counts as part
 * of the reply, so that training on the token ids teaches the whole call.
 *
 * @param request its prompt is the conversation followed by that opening
 */
record ChatTurn(List<Integer> prompt, ToolChoice toolChoice, SamplingRequest request) {
    Message message(Completion completion) {
        String text = toolChoice.opening() + completion.text();
        return toolChoice.allowsCalls() ? ToolCallText.parse(text) : Message.of(Message.Role.ASSISTANT, text);
    }

    List<Integer> tokenIds(Completion completion) {
        return Stream.concat(request.prompt().stream().skip(prompt.size()), completion.tokenIds().stream())
                .toList();
    }
}
