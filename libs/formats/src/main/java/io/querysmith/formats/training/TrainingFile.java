package io.querysmith.formats.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.MissingNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.OpenAiChat;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.JsonLines;
import io.querysmith.formats.text.Value;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of DRAG's training rows or of {@code messages} rows, every one of which has been checked. */
public record TrainingFile(String name, List<FileRow> rows) {
    /** A row has to fit in one record of a topic. */
    static final int MAX_ROW_BYTES = 900_000;

    private static final Pattern QUESTION =
            Pattern.compile("<question>(.*?)</question>|\\AQuestion: (.*)", Pattern.DOTALL);

    /** Only checks the images. */
    public static TrainingFile read(InputStream input, String name, Objective objective) {
        return read(input, name, objective, ImageStore.NOWHERE);
    }

    /** The caller closes the stream. */
    public static TrainingFile read(InputStream input, String name, Objective objective, ImageStore images) {
        List<FileRow> rows = new ArrayList<>();
        JsonLines.forEach(input, name, fields -> {
            FileRow row =
                    objective instanceof Objective.Sft sft ? example(fields, sft.weights(), images) : pair(fields);
            if (Json.write(row).getBytes(UTF_8).length > MAX_ROW_BYTES) {
                throw fields.location()
                        .problem("this row is over %d bytes long. Shorten or remove it.".formatted(MAX_ROW_BYTES));
            }
            rows.add(row);
        });
        if (rows.isEmpty()) {
            throw new InvalidInputException(name + " has no rows. Give a file with one JSON object a line.");
        }
        return new TrainingFile(name, List.copyOf(rows));
    }

    private static FileRow example(Fields row, WeightScheme weights, ImageStore images) {
        if (row.optional("chosen").isPresent()) {
            throw row.location().problem("this is a preference pair. Train on it with DPO.");
        }
        Reply reply = row.optional("messages")
                .map(messages -> conversation(row, messages, images))
                .orElseGet(() -> exchange(row.required("input"), row.required("output")));
        RowScores scores = weights == WeightScheme.NONE ? RowScores.NONE : RowScores.of(row);
        return new FileRow(row.location(), question(row, reply), reply, null, scores);
    }

    private static FileRow pair(Fields row) {
        if (row.optional("output").or(() -> row.optional("messages")).isPresent()
                && row.optional("chosen").isEmpty()) {
            throw row.location().problem("DPO needs 'prompt', 'chosen' and 'rejected'. Train on this row with SFT.");
        }
        Reply chosen = exchange(row.required("prompt"), row.required("chosen"));
        Message rejected =
                Message.of(Message.Role.ASSISTANT, row.required("rejected").text());
        return new FileRow(row.location(), question(row, chosen), chosen, rejected, RowScores.NONE);
    }

    /** The texts stay as they were written, spaces and all. */
    private static Reply exchange(Value prompt, Value reply) {
        if (prompt.trimmed().isEmpty()) {
            throw prompt.mustBe("text that is not blank");
        }
        var chat = new Prompt.Chat(List.of(Message.of(Message.Role.USER, prompt.text())), List.of());
        return new Reply(chat, Message.of(Message.Role.ASSISTANT, reply.text()), null);
    }

    private static Reply conversation(Fields row, Value messages, ImageStore images) {
        Prompt.Chat whole;
        try {
            whole = OpenAiChat.read(
                    messages.json(),
                    row.optional("tools").map(Value::json).orElse(MissingNode.getInstance()),
                    new RowImages(row.location(), images)::read);
        } catch (InvalidInputException e) {
            throw row.location().problem(String.valueOf(e.getMessage()));
        }
        List<Message> before = whole.messages().subList(0, whole.messages().size() - 1);
        Message last = whole.messages().getLast();
        if (last.role() != Message.Role.ASSISTANT
                || before.stream().noneMatch(each -> each.role() == Message.Role.USER)) {
            throw row.location().problem("'messages' must hold a user's message, and end with the assistant's reply.");
        }

        if (last.showsImage()) {
            throw row.location().problem("the assistant's reply holds an image, and a model writes only text.");
        }
        return new Reply(new Prompt.Chat(before, whole.tools()), last, null);
    }

    /** The row's own field, or else what the user first said, less DRAG's wrapping. */
    private static String question(Fields row, Reply reply) {
        String said = ((Prompt.Chat) reply.prompt())
                .messages().stream()
                        .filter(message -> message.role() == Message.Role.USER)
                        .findFirst()
                        .orElseThrow()
                        .text();
        Matcher wrapped = QUESTION.matcher(said);
        String found = wrapped.find() ? requireNonNullElse(wrapped.group(1), wrapped.group(2)) : said;
        return row.optional("question").map(Value::nonBlank).orElse(found);
    }
}
