package io.querysmith.formats.training;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.OpenAiChat;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Value;
import java.util.List;
import java.util.Optional;

/** The lines of OpenAI's supervised and preference files. */
record OpenAiRows(ImageStore images) implements RowLayout {
    @Override
    public Optional<ChatRow> example(Fields row) {
        if (row.optional("preferred_output").isPresent()) {
            throw row.location().problem("this is a preference pair. Train on it with the method 'dpo'.");
        }
        Prompt.Chat whole = chat(row);
        List<Value> written = row.required("messages").items();
        List<Double> weights = ChatRow.assistantTurns(whole.messages()).stream()
                .map(place -> written.get(place)
                        .object()
                        .optional("weight")
                        .map(OpenAiRows::weight)
                        .orElse(1.0))
                .toList();
        return ChatRow.teaching(row.location(), whole, weights);
    }

    @Override
    public ChatRow pair(Fields row) {
        if (row.optional("messages").isPresent()) {
            throw row.location().problem("DPO needs 'input', 'preferred_output' and 'non_preferred_output'.");
        }
        return ChatRow.preferring(
                row.location(),
                chat(row.required("input").object()),
                reply(row.required("preferred_output")),
                reply(row.required("non_preferred_output")));
    }

    private Prompt.Chat chat(Fields holder) {
        if (holder.optional("functions").isPresent()) {
            throw holder.location().problem("'functions' is not supported. Write them as 'tools'.");
        }
        return read(
                holder.required("messages"),
                holder.optional("tools").map(Value::json).orElse(MissingNode.getInstance()));
    }

    private Message reply(Value output) {
        if (!output.json().isArray() || output.json().size() != 1) {
            throw output.mustBe("a list of one message");
        }
        return read(output, MissingNode.getInstance()).messages().getFirst();
    }

    private Prompt.Chat read(Value messages, JsonNode tools) {
        try {
            return OpenAiChat.read(messages.json(), tools, new RowImages(messages.location(), images)::read);
        } catch (InvalidInputException e) {
            throw messages.location()
                    .problem(String.valueOf(e.getMessage()).replaceFirst("^'messages", "'" + messages.name()));
        }
    }

    private static double weight(Value value) {
        double weight = value.number();
        if (weight != 0 && weight != 1) {
            throw value.mustBe("0 or 1");
        }
        return weight;
    }
}
