package io.querysmith.contracts.chat;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.json.WireName;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One message of a conversation, in OpenAI's shape.
 *
 * @param reasoningContent reasoning that a server gave apart from the content
 * @param toolCallId the call that a tool's message answers
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Message(
        Role role,
        List<Part> content,
        @Nullable String reasoningContent,
        @Nullable List<ToolCall> toolCalls,
        @Nullable String toolCallId) {

    public static Message of(Role role, String text) {
        return of(role, List.of(new Part.Text(text)));
    }

    public static Message of(Role role, List<Part> content) {
        return new Message(role, content, null, null, null);
    }

    public static Message assistant(String text, @Nullable String reasoning, List<ToolCall> calls) {
        return new Message(
                Role.ASSISTANT, List.of(new Part.Text(text)), reasoning, calls.isEmpty() ? null : calls, null);
    }

    public static Message toolResult(ToolCall call, String text) {
        return new Message(Role.TOOL, List.of(new Part.Text(text)), null, null, call.id());
    }

    /** The text parts, each on a line of its own. */
    public String text() {
        return content.stream()
                .flatMap(part -> part instanceof Part.Text(String text) ? Stream.of(text) : Stream.empty())
                .collect(joining("\n"));
    }

    public boolean showsImage() {
        return !content.stream().allMatch(Part.Text.class::isInstance);
    }

    public List<ToolCall> calls() {
        return Objects.requireNonNullElse(toolCalls, List.of());
    }

    /** Who speaks. */
    public enum Role implements WireName {
        SYSTEM,
        USER,
        ASSISTANT,
        TOOL
    }
}
