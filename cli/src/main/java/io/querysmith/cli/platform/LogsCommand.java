package io.querysmith.cli.platform;

import io.querysmith.cli.Context;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.platform.LocalPlatform;
import io.querysmith.platform.home.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "logs", description = "Show the end of the local platform's logs.")
public final class LogsCommand implements Callable<Integer> {

    private static final Duration POLL = Duration.ofMillis(300);

    private final Context context;

    @Parameters(paramLabel = "PROCESS", description = "Names that 'status' lists, or supervisor (default: all).")
    @Nullable
    List<String> names;

    @Option(
            names = {"-n", "--lines"},
            paramLabel = "N",
            description = "How many lines of each log (default: ${DEFAULT-VALUE}).")
    int lines = 40;

    @Option(
            names = {"-f", "--follow"},
            description = "Go on printing new lines until Ctrl-C.")
    boolean follow;

    public LogsCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (lines < 0) {
            throw new InvalidInputException("--lines is " + lines + ", but must be 0 or more.");
        }
        Home home = context.settings().home();
        Map<String, LogTail> logs = select(home);
        if (!Files.isDirectory(home.logs())) {
            context.console().note("There are no logs yet: no platform has run in " + home.root() + ".");
        }
        print(logs, lines);
        // A closed pipe, as after `| head`, ends the following too.
        while (follow && !context.console().out().checkError()) {
            Thread.sleep(POLL);
            print(logs, Integer.MAX_VALUE);
        }
        return ExitCode.OK;
    }

    private Map<String, LogTail> select(Home home) {
        List<String> known = LocalPlatform.processNames();
        Map<String, LogTail> logs = new LinkedHashMap<>();
        for (String name : names == null ? known : names) {
            if (!known.contains(name)) {
                throw new InvalidInputException(
                        "There is no process '" + name + "'. Use one of " + String.join(", ", known) + ".");
            }
            logs.put(name, new LogTail(home.log(name)));
        }
        return logs;
    }

    private void print(Map<String, LogTail> logs, int mostLines) throws IOException {
        for (var log : logs.entrySet()) {
            String prefix = logs.size() == 1 ? "" : "%-15s | ".formatted(log.getKey());
            List<String> fresh = log.getValue().newLines();
            fresh.subList(Math.max(0, fresh.size() - mostLines), fresh.size())
                    .forEach(line -> context.console().result(prefix + line));
        }
    }
}
