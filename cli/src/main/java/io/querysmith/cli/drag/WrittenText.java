package io.querysmith.cli.drag;

import io.querysmith.cli.console.Console;
import io.querysmith.cli.console.Table;
import io.querysmith.formats.drag.ProcessedRecord;
import io.querysmith.formats.drag.WrittenRows;
import java.util.List;
import java.util.Map;

/** Tells what {@code process} or {@code format} wrote. */
final class WrittenText {

    private WrittenText() {}

    static String of(List<ProcessedRecord> records, Map<String, WrittenRows> formats) {
        Table table = new Table("FORMAT", "ROWS", "FILE");
        formats.forEach((name, written) -> {
            if (written.path() != null) {
                table.row(name, written.total(), written.path());
            } else {
                table.row(name, String.valueOf(written.train()), String.valueOf(written.trainPath()));
                table.row("", String.valueOf(written.val()), String.valueOf(written.valPath()));
            }
        });
        long hits = records.stream().filter(ProcessedRecord::gtEverFound).count();
        return hits + " of " + records.size() + " trajectories found their page."
                + (formats.isEmpty() ? "" : "\n" + table.render());
    }

    static void warnIfEmpty(Console console, Map<String, WrittenRows> formats) {
        if (formats.values().stream().allMatch(written -> written.total() == 0)) {
            console.warn("no trajectory gives a row, so there is nothing to train on.");
        }
    }
}
