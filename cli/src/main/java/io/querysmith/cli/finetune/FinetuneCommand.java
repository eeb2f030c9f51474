package io.querysmith.cli.finetune;

import io.querysmith.cli.Context;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "finetune",
        description = "Train a model on your own files, or merge an adapter into its base.",
        synopsisSubcommandLabel = "COMMAND")
public final class FinetuneCommand {
    private FinetuneCommand() {}

    public static CommandLine create(Context context) {
        return new CommandLine(new FinetuneCommand())
                .addSubcommand(new SftCommand(context))
                .addSubcommand(new DpoCommand(context))
                .addSubcommand(new MergeCommand(context));
    }
}
