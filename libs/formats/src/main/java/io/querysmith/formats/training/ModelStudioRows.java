package io.querysmith.formats.training;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The lines of Model Studio's ChatML files.
 *
 * @param images gives the picture that a part names
 */
record ModelStudioRows(Function<Value, Part> images) implements RowLayout {
    private static final Pattern THOUGHT = Pattern.compile("\\s*<think>.*</think>.*", Pattern.DOTALL);
    private static final String LOSS_WEIGHT = "loss_weight";

    /** For a file that comes without images. */
    static ModelStudioRows ofText() {
        return new ModelStudioRows(image -> {
            throw image.location().problem("a row can name an image only in a ZIP file that holds it.");
        });
    }

    @Override
    public Optional<ChatRow> example(Fields row) {
        if (row.optional("chosen").isPresent()) {
            throw row.location().problem("this is a preference pair. Train on it with dpo_lora or dpo_full.");
        }
        List<Fields> written = messagesOf(row);
        Prompt.Chat whole = chat(written);
        List<Integer> turns = ChatRow.assistantTurns(whole.messages());
        boolean thinking =
                turns.stream().anyMatch(place -> thinks(whole.messages().get(place)));
        List<Double> weights = turns.stream()
                .map(place -> thinking && !place.equals(turns.getLast())
                        ? untaught(written.get(place), whole.messages().get(place))
                        : weight(written.get(place), whole.messages().get(place)))
                .toList();
        return ChatRow.teaching(row.location(), whole, weights);
    }

    @Override
    public ChatRow pair(Fields row) {
        return ChatRow.preferring(
                row.location(), chat(messagesOf(row)), reply(row.required("chosen")), reply(row.required("rejected")));
    }

    private static List<Fields> messagesOf(Fields row) {
        if (row.optional("tools").isPresent()) {
            throw row.location().problem("'tools' is not supported in this format. Use OpenAI's fine-tuning API.");
        }
        Value messages = row.required("messages");
        if (!messages.json().isArray() || messages.json().isEmpty()) {
            throw messages.mustBe("a list of at least one message");
        }
        return messages.items().stream().map(Value::object).toList();
    }

    private Prompt.Chat chat(List<Fields> written) {
        return new Prompt.Chat(written.stream().map(this::message).toList(), List.of());
    }

    private Message reply(Value written) {
        Fields reply = written.object();
        refuse(reply, LOSS_WEIGHT, "has no effect on a preference");
        return message(reply);
    }

    private Message message(Fields written) {
        refuse(written, "name", "is not supported");
        refuse(written, "tool_calls", "is not supported");
        refuse(written, "weight", "is not supported. Use '" + LOSS_WEIGHT + "'");
        Value named = written.required("role");
        Message.Role role = switch (named.text()) {
            case "system" -> Message.Role.SYSTEM;
            case "user" -> Message.Role.USER;
            case "assistant" -> Message.Role.ASSISTANT;
            default -> throw named.mustBe("system, user or assistant");
        };
        if (role != Message.Role.ASSISTANT) {
            refuse(written, LOSS_WEIGHT, "belongs on the assistant's messages");
        }
        return Message.of(
                role,
                written.required("content").items().stream().map(this::part).toList());
    }

    private Part part(Value content) {
        if (!content.json().isObject()) {
            return new Part.Text(content.text());
        }
        Fields part = content.fields();
        Optional<Value> text = part.optional("text");
        Optional<Value> image = part.optional("image");
        if (text.isPresent() == image.isPresent()) {
            throw content.mustBe("a part with either 'text' or 'image'");
        }
        return text.<Part>map(value -> new Part.Text(value.text())).orElseGet(() -> images.apply(image.orElseThrow()));
    }

    /** A turn before the last, in a row that teaches thinking. */
    private static double untaught(Fields written, Message message) {
        if (thinks(message)) {
            throw written.location().problem("only the assistant's last message may hold <think>.");
        }
        refuse(written, LOSS_WEIGHT, "belongs on the last message alone, in a row that teaches thinking");
        return 0;
    }

    private static double weight(Fields written, Message message) {
        if (thinks(message) && !THOUGHT.matcher(message.text()).matches()) {
            throw written.location()
                    .problem("a reply that thinks must be <think>, the reasoning, </think> and the answer.");
        }
        Optional<Value> given = written.optional(LOSS_WEIGHT);
        double weight = given.map(Value::number).orElse(1.0);
        if (weight < 0 || weight > 1) {
            throw given.orElseThrow().mustBe("from 0 to 1");
        }
        return weight;
    }

    private static boolean thinks(Message message) {
        return message.text().contains("<think>") || message.text().contains("</think>");
    }

    private static void refuse(Fields message, String field, String reason) {
        if (message.optional(field).isPresent()) {
            throw message.location().problem("'%s' %s.".formatted(field, reason));
        }
    }
}
