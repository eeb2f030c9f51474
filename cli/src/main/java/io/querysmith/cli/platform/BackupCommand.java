package io.querysmith.cli.platform;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.platform.backup.Backup;
import io.querysmith.platform.backup.Contents;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Save the home of a stopped platform in one file, which holds its secrets.")
public final class BackupCommand implements Callable<Integer> {

    private final Context context;

    @Parameters(paramLabel = "FILE", description = "A new file, such as querysmith.tar.zst.")
    Path file;

    @Mixin
    OutputOption output;

    public BackupCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Contents saved = Backup.save(context.settings().home(), file);
        if (context.settings().environment().keySet().stream().anyMatch(name -> name.startsWith("QUERYSMITH_BLOBS_"))) {
            context.console()
                    .warn("Blobs that QUERYSMITH_BLOBS_ settings keep outside the home are not in the backup.");
        }
        output.print(context.console(), saved, () -> "Saved %d files in %s".formatted(saved.files(), file));
        return ExitCode.OK;
    }
}
