package io.querysmith.cli.finetune;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.cli.runs.OutFolder;
import io.querysmith.cli.runs.RunFollower;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.spec.MergeSpec;
import io.querysmith.contracts.topic.Checkpoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "merge",
        description = "Fold an adapter into its base, as a folder that transformers loads.",
        sortOptions = false)
final class MergeCommand implements Callable<Integer> {
    private final Context context;

    @Option(names = "--adapter-path", paramLabel = "DIR", required = true, description = "A PEFT folder.")
    Path adapter;

    @Option(names = "--output-path", paramLabel = "DIR", required = true, description = "Where to write the model.")
    Path outputPath;

    @Option(
            names = "--model",
            paramLabel = "M",
            description = "The base model (default: the one that the adapter names).")
    @Nullable
    String model;

    @Mixin
    OutputOption output;

    MergeCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Adapters.requireAdapter(adapter);
        Adapters.requireRoomFor(Checkpoint.Kind.WHOLE_MODEL, outputPath, "--output-path");
        var out = OutFolder.of("--output-path", outputPath);
        out.requireWritable();

        Gateway gateway = Gateway.connect(context);
        Run run = gateway.post(
                "/merge",
                new MergeSpec.Request(Adapters.upload(gateway, adapter, model, context.console())),
                Run.class);
        new RunFollower(context, gateway).followOrCancel(run, _ -> {});

        OutFolder.Export export = out.write(context, gateway, gateway.run(run.id()));
        output.print(context.console(), export, () -> "The merged model is in " + export.folder());
        return ExitCode.OK;
    }
}
