package io.querysmith.cli.platform;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.platform.PlatformStatus;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(name = "up", description = "Start the local platform, leave it running, and print a link to its console.")
public final class UpCommand implements Callable<Integer> {

    /** {@code console} signs in whoever opens it. */
    record Started(@JsonUnwrapped PlatformStatus status, URI console) {}

    private final Context context;

    @Mixin
    OutputOption output;

    public UpCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        PlatformStatus status = new PlatformStarter(context).startAndKeep();
        URI link = Gateway.of(status, context).consoleLink().url();
        output.print(
                context.console(),
                new Started(status, link),
                () -> "Console  " + link + "\n" + PlatformText.of(status));
        return ExitCode.OK;
    }
}
