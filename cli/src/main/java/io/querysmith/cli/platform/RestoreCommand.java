package io.querysmith.cli.platform;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.platform.backup.Contents;
import io.querysmith.platform.backup.Restore;
import io.querysmith.platform.home.Home;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Unpack a backup into QUERYSMITH_HOME, which must be new or empty.")
public final class RestoreCommand implements Callable<Integer> {

    private final Context context;

    @Parameters(paramLabel = "FILE", description = "What 'querysmith backup' has written.")
    Path file;

    @Mixin
    OutputOption output;

    public RestoreCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Home home = context.settings().home();
        Contents restored = Restore.into(home, file);
        output.print(
                context.console(),
                restored,
                () -> "Restored %d files of %s in %s".formatted(restored.files(), restored.savedAt(), home.root()));
        return ExitCode.OK;
    }
}
