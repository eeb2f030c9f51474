package io.querysmith.cli.platform;

import io.querysmith.cli.console.Table;
import io.querysmith.platform.PlatformStatus;
import java.util.Objects;

/** A running platform, described for people. */
final class PlatformText {

    private PlatformText() {}

    static String of(PlatformStatus status) {
        Table table = new Table("PROCESS", "PID", "STATE");
        for (var process : status.processes()) {
            table.row(
                    process.name(),
                    Objects.toString(process.pid(), "-"),
                    process.state().wireName());
        }
        return """
                URL      %s
                API key  %s
                Kafka    %s

                %s""".formatted(status.url(), status.apiKey(), status.kafka(), table.render());
    }
}
