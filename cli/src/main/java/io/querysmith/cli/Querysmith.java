package io.querysmith.cli;

import io.querysmith.cli.collect.CollectCommand;
import io.querysmith.cli.collect.EvaluateCommand;
import io.querysmith.cli.console.Console;
import io.querysmith.cli.data.CheckCommand;
import io.querysmith.cli.data.SearchCommand;
import io.querysmith.cli.doctor.DoctorCommand;
import io.querysmith.cli.drag.FormatCommand;
import io.querysmith.cli.drag.ProcessCommand;
import io.querysmith.cli.drag.ScoreCommand;
import io.querysmith.cli.finetune.FinetuneCommand;
import io.querysmith.cli.finetune.InferCommand;
import io.querysmith.cli.keys.KeysCommand;
import io.querysmith.cli.letters.DeadLettersCommand;
import io.querysmith.cli.platform.BackupCommand;
import io.querysmith.cli.platform.DownCommand;
import io.querysmith.cli.platform.LogsCommand;
import io.querysmith.cli.platform.RestoreCommand;
import io.querysmith.cli.platform.StatusCommand;
import io.querysmith.cli.platform.UpCommand;
import io.querysmith.cli.runs.CorporaCommand;
import io.querysmith.cli.runs.QuestionSetsCommand;
import io.querysmith.cli.runs.RunCommand;
import io.querysmith.cli.runs.RunsCommand;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.search.Language;
import io.querysmith.contracts.search.SearchMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command. */
@Command(
        name = "querysmith",
        description = "Teaches a language model to search your own documents, and proves the gain.",
        versionProvider = Version.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "In a checkout:",
            "  test      Run every test, or with --device the engine's.",
            "  bench     Measure speed beside the Python peers, and memory.",
            "  package   Build the release archive.",
            "",
            "Examples:",
            "  querysmith run samples/helpdesk   Train on the sample, and print the report",
            "  querysmith up                     Do the same and more in the web console",
            "  querysmith check my-data          See how your own files are read",
            "",
            "Settings:  QUERYSMITH_HOME, QUERYSMITH_PORT, QUERYSMITH_URL, QUERYSMITH_API_KEY",
            "Exit:      0 done, 1 failed, 2 bad usage or input"
        })
public final class Querysmith {

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Querysmith() {}

    /** Runs one command to its end, cleans up after it, and returns its exit status. */
    public static int execute(Context context, String... arguments) {
        try {
            return commandLine(context).execute(arguments);
        } catch (OutOfMemoryError e) {
            return report(context, e);
        } finally {
            context.cleanup().run();
        }
    }

    static CommandLine commandLine(Context context) {
        return HelpExamples.addTo(new CommandLine(new Querysmith())
                        .addSubcommand(new RunCommand(context))
                        .addSubcommand(new CheckCommand(context))
                        .addSubcommand(new SearchCommand(context))
                        .addSubcommand(new CollectCommand(context))
                        .addSubcommand(new EvaluateCommand(context))
                        .addSubcommand(FinetuneCommand.create(context))
                        .addSubcommand(new InferCommand(context))
                        .addSubcommand(new ProcessCommand(context))
                        .addSubcommand(new FormatCommand(context))
                        .addSubcommand(new ScoreCommand(context))
                        .addSubcommand(new UpCommand(context))
                        .addSubcommand(new StatusCommand(context))
                        .addSubcommand(new LogsCommand(context))
                        .addSubcommand(new DownCommand(context))
                        .addSubcommand(new BackupCommand(context))
                        .addSubcommand(new RestoreCommand(context))
                        .addSubcommand(new RunsCommand(context))
                        .addSubcommand(new CorporaCommand(context))
                        .addSubcommand(new QuestionSetsCommand(context))
                        .addSubcommand(new DeadLettersCommand(context))
                        .addSubcommand(new KeysCommand(context))
                        .addSubcommand(new DoctorCommand(context))
                        .addSubcommand(new CompletionCommand()))
                .registerConverter(PolicyKind.class, new Choice<>(PolicyKind.values()))
                .registerConverter(Language.class, new Choice<>(Language.values()))
                .registerConverter(SearchMode.class, new Choice<>(SearchMode.values()))
                // A query may begin with @, and must not be taken for a file of arguments.
                .setExpandAtFiles(false)
                .setOut(context.console().out())
                .setErr(context.console().err())
                .setParameterExceptionHandler((problem, _) -> reportUsage(context.console(), problem))
                .setExecutionExceptionHandler((problem, _, _) -> report(context, problem));
    }

    private static int reportUsage(Console console, ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        console.error(String.valueOf(problem.getMessage()));
        UnmatchedArgumentException.printSuggestions(problem, console.err());
        if (command.getSubcommands().isEmpty()) {
            console.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        } else {
            command.usage(console.err());
        }
        return ExitCode.USAGE;
    }

    private static int report(Context context, Throwable problem) {
        // picocli wraps an Error that a command method throws.
        Failure failure = Failure.of(
                problem instanceof ExecutionException && problem.getCause() != null ? problem.getCause() : problem);
        if (!context.cleanup().wasInterrupted()) {
            context.console().error(failure.message());
        }
        return failure.exitStatus();
    }
}
