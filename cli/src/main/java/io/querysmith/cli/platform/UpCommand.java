package io.querysmith.cli.platform;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.platform.PlatformStatus;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(name = "up", description = "Start the local platform, and leave it running.")
public final class UpCommand implements Callable<Integer> {

    private final Context context;

    @Mixin
    OutputOption output;

    public UpCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        PlatformStatus status = new PlatformStarter(context).startAndKeep();
        output.print(context.console(), status, () -> PlatformText.of(status));
        return ExitCode.OK;
    }
}
