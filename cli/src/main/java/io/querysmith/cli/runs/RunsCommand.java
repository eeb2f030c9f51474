package io.querysmith.cli.runs;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.spec.LearnSpec;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "runs",
        description = "List, show, follow, cancel, export and delete runs.",
        synopsisSubcommandLabel = "COMMAND")
public final class RunsCommand {

    private final Context context;

    public RunsCommand(Context context) {
        this.context = context;
    }

    @Command(description = "List the runs, newest first.")
    void list(@Mixin OutputOption output) throws IOException, InterruptedException {
        List<Run> runs = Gateway.connect(context).runs();
        output.print(context.console(), runs, () -> RunText.table(runs));
    }

    @Command(description = "Show a run, with its results if it has any.")
    void show(@Parameters(paramLabel = "RUN") String id, @Mixin OutputOption output)
            throws IOException, InterruptedException {
        Gateway gateway = Gateway.connect(context);
        Run run = gateway.run(id);
        String results = run.files().contains(RunFiles.REPORT_JSON) ? "\n\n" + ReportText.of(gateway.report(id)) : "";
        output.print(context.console(), run, () -> RunText.details(run) + results);
    }

    @Command(description = "Show a run's progress until it ends. Ctrl-C does not cancel it.")
    void follow(@Parameters(paramLabel = "RUN") String id, @Mixin OutputOption output)
            throws IOException, InterruptedException {
        Gateway gateway = Gateway.connect(context);
        Run run = gateway.run(id);
        new RunFollower(context, gateway).follow(run, _ -> {});
        if (run.spec() instanceof LearnSpec) {
            Report report = gateway.report(id);
            output.print(context.console(), report, () -> ReportText.of(report));
        } else {
            Run ended = gateway.run(id);
            output.print(context.console(), ended, () -> RunText.details(ended));
        }
    }

    @Command(description = "Cancel a run.")
    void cancel(@Parameters(paramLabel = "RUN") String id, @Mixin OutputOption output)
            throws IOException, InterruptedException {
        Run run = Gateway.connect(context).cancel(id);
        output.print(context.console(), run, () -> RunText.table(List.of(run)));
    }

    @Command(description = "Write a run's report, results and adapter to a folder.")
    void export(@Parameters(paramLabel = "RUN") String id, @Mixin OutFolder out, @Mixin OutputOption output)
            throws IOException, InterruptedException {
        out.requireWritable();
        Gateway gateway = Gateway.connect(context);
        Run run = gateway.run(id);
        if (run.files().isEmpty()) {
            throw new InvalidInputException("Run %s has no files: its status is %s. See 'querysmith runs show %s'."
                    .formatted(id, run.status().wireName(), id));
        }
        OutFolder.Export export = out.write(context, gateway, run);
        output.print(context.console(), export, export::folder);
    }

    @Command(description = "Delete a run that has ended, with its events, files and checkpoints.")
    void delete(
            @Parameters(paramLabel = "RUN") String id,
            @Option(
                            names = "--with-data",
                            description = "Delete its question set and corpus too, unless they are in use.")
                    boolean withData,
            @Mixin OutputOption output)
            throws IOException, InterruptedException {
        Deletions.ofRun(context, id, withData).print(context, output);
    }
}
