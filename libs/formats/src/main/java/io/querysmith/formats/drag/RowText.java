package io.querysmith.formats.drag;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/** The text of DRAG's training rows. As there, nothing is escaped. */
final class RowText {
    static final String REQUEST = "Write one search query that will find the page with the answer.";

    private RowText() {}

    static String tagged(ProcessedRecord record) {
        return "<question>" + record.question() + "</question>";
    }

    static String labelled(ProcessedRecord record) {
        return "Question: " + record.question();
    }

    static String request(ProcessedRecord record) {
        return tagged(record) + "\n\n" + REQUEST;
    }

    static String target(ProcessedRecord.Search search, RowOptions options) {
        String reasoning = options.reasoning() ? requireNonNullElse(search.reasoning(), "") : "";
        return (reasoning.isEmpty() ? "" : "<think>" + reasoning + "</think>\n") + "<search>" + search.query()
                + "</search>";
    }

    /** The searches, each with its result, and then the record's answer. */
    static String trace(ProcessedRecord record, List<ProcessedRecord.Search> searches, RowOptions options) {
        List<String> lines = new ArrayList<>();
        for (ProcessedRecord.Search search : searches) {
            String result =
                    search.gtFound() ? "Found relevant document at rank " + search.gtRank() : "No relevant results";
            lines.add(target(search, options) + "\n<result>" + result + "</result>");
        }
        if (record.finalAnswer() != null && !record.finalAnswer().isEmpty()) {
            lines.add("<answer>" + String.join(", ", record.finalAnswer()) + "</answer>");
        }
        return String.join("\n", lines);
    }

    static String withHistory(ProcessedRecord record, List<ProcessedRecord.Search> earlier) {
        return earlier.stream()
                .map(search -> "Previous query: " + search.query() + "\n  Result: "
                        + (search.gtFound() ? "Found at rank " + search.gtRank() : "Not found"))
                .collect(joining("\n", tagged(record) + "\n\n", ""));
    }
}
