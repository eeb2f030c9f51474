package io.querysmith.contracts.chat;

/** A model's call of a tool, in OpenAI's shape. */
public record ToolCall(String id, String type, Invocation function) {

    public static ToolCall of(String id, String name, String arguments) {
        return new ToolCall(id, "function", new Invocation(name, arguments));
    }

    /** {@code arguments} is as the model wrote it, and so need not be JSON. */
    public record Invocation(String name, String arguments) {}
}
