package io.querysmith.engine.chat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.Function;

/** How a template writes the parts of the next reply in one conversation, which is learned by rendering examples. */
public final class ReplyForms {
    static final String SAMPLE = "querysmith_sample";

    private static final String SAMPLE_ARGUMENTS = "{\"" + SAMPLE + "\": 1}";
    private static final String SAMPLE_THOUGHT = "querysmith_thought";

    private final Function<JsonNode, String> reply;

    /** What stands around a call's name and arguments. There is no space before the arguments. */
    public record Call(String beforeName, String beforeArguments, String closing) {
        /** The call up to its arguments. */
        public String opening(String name) {
            return beforeName + name + beforeArguments;
        }
    }

    /** What stands around reasoning. The opening is empty if the prompt has written it. */
    public record Thought(String opening, String closing) {}

    ReplyForms(Function<JsonNode, String> reply) {
        this.reply = reply;
    }

    /** What comes before an answer or a call for which the model has not reasoned, such as an empty block. */
    public String withoutThought() {
        String written = reply.apply(Conversation.message("assistant", SAMPLE));
        return written.substring(0, Math.max(0, written.indexOf(SAMPLE)));
    }

    /** Absent if the template leaves reasoning out. */
    public Optional<Thought> thought() {
        String written =
                reply.apply(Conversation.message("assistant", SAMPLE).put("reasoning_content", SAMPLE_THOUGHT));
        int start = written.indexOf(SAMPLE_THOUGHT);
        int answer = written.lastIndexOf(SAMPLE);
        return start < 0 || answer < start
                ? Optional.empty()
                : Optional.of(new Thought(
                        written.substring(0, start), written.substring(start + SAMPLE_THOUGHT.length(), answer)));
    }

    public Call call() {
        ObjectNode message = Conversation.message("assistant", "");
        ObjectNode call = message.putArray("tool_calls")
                .addObject()
                .put("id", "000000000")
                .put("type", "function");
        call.putObject("function").put("name", SAMPLE).put("arguments", SAMPLE_ARGUMENTS);
        String written = reply.apply(message).replaceFirst("(?s)\\A.*" + ReplyParser.THINK_END + "\\s*", "");
        int name = written.indexOf(SAMPLE);
        int arguments = written.lastIndexOf(SAMPLE_ARGUMENTS);
        if (name < 0 || arguments < name) {
            throw unreadableCalls();
        }
        return new Call(
                written.substring(0, name),
                written.substring(name + SAMPLE.length(), arguments).stripTrailing(),
                written.substring(arguments + SAMPLE_ARGUMENTS.length()));
    }

    static ChatTemplateException unreadableCalls() {
        return new ChatTemplateException("writes calls of tools neither as Qwen3's does nor as Llama 3's does");
    }
}
