package io.querysmith.gateway.modelstudio.serving;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of both routes of generation. */
@JsonIgnoreProperties(ignoreUnknown = true)
record GenerationRequest(
        String model, Input input, @Nullable JsonNode parameters) {
    /** The conversation is the history, then the messages, then the prompt. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record Input(
            @JsonSetter(contentNulls = Nulls.FAIL) @Nullable List<Exchange> history,
            @JsonSetter(contentNulls = Nulls.FAIL) @Nullable List<ObjectNode> messages,
            @Nullable String prompt) {}

    record Exchange(String user, String bot) {}
}
