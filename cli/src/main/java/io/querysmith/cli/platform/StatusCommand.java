package io.querysmith.cli.platform;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.platform.LocalPlatform;
import io.querysmith.platform.PlatformStatus;
import io.querysmith.platform.process.ProcessStatus;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(name = "status", description = "Show the local platform's address, key and processes.")
public final class StatusCommand implements Callable<Integer> {

    /** The fields of a running platform, so that a script can read either answer. */
    record NotRunning(
            @Nullable String url,
            @Nullable String apiKey,
            @Nullable String kafka,
            List<ProcessStatus> processes) {}

    private final Context context;

    @Mixin
    OutputOption output;

    public StatusCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException {
        LocalPlatform platform = new LocalPlatform(context.settings().home());
        Optional<PlatformStatus> status = platform.status();
        if (status.isPresent()) {
            output.print(context.console(), status.get(), () -> PlatformText.of(status.get()));
            return ExitCode.OK;
        }
        int orphans = platform.processes().size();
        if (orphans > 0) {
            context.console()
                    .warn("The supervisor was killed, and left " + orphans
                            + " processes. 'querysmith down' ends them.");
        }
        output.print(
                context.console(),
                new NotRunning(null, null, null, List.of()),
                () -> "The platform is not running. Start it with 'querysmith up'.");
        return ExitCode.OK;
    }
}
