package io.querysmith.trainer.chat;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.ToolCall;
import org.junit.jupiter.api.Test;

class ToolCallTextTest {
    @Test
    void callsAreTakenOutOfTheTextInOrderWithTheirArgumentsAsWritten() {
        Message message = ToolCallText.parse("""
                Let me see.
                <tool_call>
                {"name": "search", "arguments": {"query": "a}"}}
                </tool_call><tool_call>{"name":"answer","arguments":{broken}</tool_call>""");

        assertThat(message.text()).isEqualTo("Let me see.");
        assertThat(message.calls())
                .map(ToolCall::function)
                .containsExactly(
                        new ToolCall.Invocation("search", "{\"query\": \"a}\"}"),
                        new ToolCall.Invocation("answer", "{broken"));
    }

    @Test
    void whatNamesNoToolStaysText() {
        assertThat(ToolCallText.parse("<tool_call>search</tool_call>"))
                .isEqualTo(Message.of(Message.Role.ASSISTANT, "<tool_call>search</tool_call>"));
    }
}
