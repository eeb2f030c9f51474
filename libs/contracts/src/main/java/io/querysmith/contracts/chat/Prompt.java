package io.querysmith.contracts.chat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;

/** What a model is given. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "text", value = Prompt.Text.class),
    @JsonSubTypes.Type(name = "chat", value = Prompt.Chat.class)
})
public sealed interface Prompt {

    /** Text to go on from. */
    record Text(String text) implements Prompt {}

    /** A conversation to take the next turn in. The model's server renders it. */
    record Chat(List<Message> messages, List<Tool> tools) implements Prompt {}
}
