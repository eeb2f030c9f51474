package io.querysmith.trainer.chat;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.ToolCall;
import java.util.List;
import java.util.regex.Pattern;

/** How a tool call is written in a reply, and found in one. */
public final class ToolCallText {
    private static final String OPEN = "<tool_call>";
    private static final String CLOSE = "</tool_call>";

    /** How every call begins. */
    public static final String OPENING = OPEN + "{\"name\": \"";

    /** The last call may be cut short. Arguments are kept as written, so that the caller can tell what is wrong. */
    private static final Pattern CALL = Pattern.compile(
            OPEN + "\\s*+\\{\\s*+\"name\"\\s*+:\\s*+\"([^\"\\n]++)\"\\s*+,\\s*+\"arguments\"\\s*+:(.*?)(?:\\}?\\s*"
                    + CLOSE + "|\\}?\\s*\\z)",
            Pattern.DOTALL);

    private ToolCallText() {}

    /** How a call of this tool begins. */
    public static String opening(String tool) {
        return OPENING + tool + "\", \"arguments\":";
    }

    static String of(ToolCall call) {
        return opening(call.function().name()) + " " + call.function().arguments() + "}" + CLOSE;
    }

    /** Takes the calls out of a reply. Whatever names no tool stays in the text. */
    public static Message parse(String reply) {
        List<ToolCall> calls = CALL.matcher(reply)
                .results()
                .map(call -> ToolCall.of(
                        Ids.random("call"), call.group(1), call.group(2).strip()))
                .toList();
        return Message.assistant(
                calls.isEmpty() ? reply : CALL.matcher(reply).replaceAll("").strip(), null, calls);
    }
}
