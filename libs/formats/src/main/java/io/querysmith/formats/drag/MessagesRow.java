package io.querysmith.formats.drag;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Tool;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One turn of the model as it happened: all that it was sent, and last its reply. */
record MessagesRow(
        List<Message> messages, List<Tool> tools, String trajectoryId, String question, int step, double rankScore) {
    private static final Pattern THOUGHT = Pattern.compile("(?s)(?:<think>|\\A(?!.*<think>)).*?</think>\\s*");

    static List<MessagesRow> of(ProcessedRecord record, RowOptions options) {
        if (record.turns() == null || options.goodSearch(record).isEmpty()) {
            return List.of();
        }
        return record.turns().stream()
                .map(good -> new MessagesRow(
                        Stream.concat(
                                        good.turn().messages().stream(),
                                        Stream.of(good.turn().reply()))
                                .map(message -> options.reasoning() ? message : withoutReasoning(message))
                                .toList(),
                        good.turn().tools(),
                        record.id(),
                        record.question(),
                        good.step(),
                        good.rankScore()))
                .toList();
    }

    private static Message withoutReasoning(Message message) {
        return message.role() == Message.Role.ASSISTANT
                ? Message.assistant(THOUGHT.matcher(message.text()).replaceAll(""), null, message.calls())
                : message;
    }
}
