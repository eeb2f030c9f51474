package io.querysmith.cli.platform;

import io.querysmith.cli.Context;
import io.querysmith.platform.LocalPlatform;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

@Command(name = "down", description = "Stop the local platform. Its data is kept.")
public final class DownCommand implements Callable<Integer> {

    private final Context context;

    public DownCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        boolean wasRunning = new LocalPlatform(context.settings().home()).stop();
        context.console().note(wasRunning ? "The platform has stopped." : "The platform was not running.");
        return ExitCode.OK;
    }
}
