package io.querysmith.formats.training;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.Reply;
import io.querysmith.formats.table.Columns;
import io.querysmith.formats.text.Fields;
import java.util.ArrayList;
import java.util.List;

/** A spreadsheet's rows, each of one prompt and its reply. */
final class Exchanges {
    static final Columns COLUMNS = Columns.of(List.of("prompt"), List.of("completion"));

    private Exchanges() {}

    static ChatRow of(Fields row) {
        List<Message> prompt = new ArrayList<>();
        row.optional("system").ifPresent(system -> prompt.add(Message.of(Message.Role.SYSTEM, system.text())));
        prompt.add(Message.of(Message.Role.USER, cell(row, "prompt")));
        Message reply = Message.of(Message.Role.ASSISTANT, cell(row, "completion"));
        return new ChatRow(
                row.location(), new Reply(new Prompt.Chat(prompt, List.of()), reply, null), List.of(1.0), null);
    }

    private static String cell(Fields row, String column) {
        return row.optional(column)
                .orElseThrow(
                        () -> row.location().problem("'%s' is empty. Fill it in, or remove the row.".formatted(column)))
                .text();
    }
}
