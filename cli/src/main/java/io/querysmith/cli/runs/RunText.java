package io.querysmith.cli.runs;

import io.querysmith.cli.console.Table;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** Runs, described for people. */
final class RunText {

    private RunText() {}

    static String table(List<Run> runs) {
        Table table = new Table("RUN", "STARTED", "STATUS", "STAGE", "MODEL", "PROMOTED");
        for (Run run : runs) {
            table.row(
                    run.id(),
                    Instant.ofEpochSecond(run.createdAt()),
                    run.status().wireName(),
                    run.stage().wireName(),
                    run.model(),
                    Objects.toString(run.promoted(), "-"));
        }
        return table.render();
    }

    static String details(Run run) {
        Table table = new Table("Run", run.id());
        table.row("Status", run.status().wireName());
        table.row("Stage", run.stage().wireName());
        if (run.error() != null) {
            table.row("Error", run.error().message());
        }
        table.row("Started", Instant.ofEpochSecond(run.createdAt()));
        if (run.finishedAt() != null) {
            table.row("Finished", Instant.ofEpochSecond(run.finishedAt()));
        }
        table.row("Model", run.model());
        table.row("Asked for", Json.write(run.spec()));
        if (run.checkpoint() != null) {
            table.row("Checkpoint", run.checkpoint());
        }
        return table.render();
    }
}
