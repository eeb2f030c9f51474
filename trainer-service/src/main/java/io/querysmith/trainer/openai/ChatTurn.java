package io.querysmith.trainer.openai;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.engine.chat.ChatFormat;
import io.querysmith.engine.chat.ParsedReply;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.SamplingRequest;
import java.util.List;
import java.util.stream.Stream;

/**
 * A reply to be sampled. The forced opening of a tool call is given to the model with the prompt, but counts as part
 * of the reply, so that training on the token ids teaches the whole call.
 *
 * @param request its prompt is the conversation followed by that opening
 */
record ChatTurn(
        ChatFormat format, String promptText, List<Integer> prompt, ToolChoice toolChoice, SamplingRequest request) {
    Message message(Completion completion) {
        ParsedReply reply = format.parse(promptText, toolChoice.opening() + completion.text(), toolChoice.calls());
        List<ToolCall> calls = reply.calls().stream()
                .map(call -> ToolCall.of(Ids.random("call"), call.name(), call.arguments()))
                .toList();
        return Message.assistant(reply.content(), reply.reasoning().isEmpty() ? null : reply.reasoning(), calls);
    }

    List<Integer> tokenIds(Completion completion) {
        return Stream.concat(request.prompt().stream().skip(prompt.size()), completion.tokenIds().stream())
                .toList();
    }
}
