package io.querysmith.cli.collect;

import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.run.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Names the run that is writing to an output file. A command that was killed could not cancel its run, which would go
 * on asking the model for trajectories that nobody collects.
 */
record RunMarker(@Nullable Path output) {

    void cancelAbandoned(Gateway gateway) throws IOException, InterruptedException {
        if (output == null || !Files.exists(beside(output))) {
            return;
        }
        String id = Files.readString(beside(output)).strip();
        if (gateway.runs().stream().anyMatch(run -> run.id().equals(id) && run.status() == RunStatus.RUNNING)) {
            gateway.cancel(id);
        }
    }

    Run note(Run run) throws IOException {
        if (output != null) {
            Files.writeString(beside(output), run.id());
        }
        return run;
    }

    void remove() throws IOException {
        if (output != null) {
            Files.deleteIfExists(beside(output));
        }
    }

    private static Path beside(Path output) {
        return output.resolveSibling(output.getFileName() + ".run");
    }
}
