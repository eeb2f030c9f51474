package io.querysmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.cli.console.Console;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.logging.LogManager;

/** Connects the command line to the real process: its streams, environment and signals. */
public final class Main {

    private Main() {}

    public static void main(String[] arguments) {
        // Libraries' log lines are not meant for the user.
        LogManager.getLogManager().reset();
        Console console = new Console(
                new PrintWriter(System.out, false, UTF_8),
                new PrintWriter(System.err, false, UTF_8),
                Boolean.getBoolean("querysmith.terminal"));
        Settings settings = new Settings(System.getenv(), Path.of(System.getProperty("querysmith.installation", "")));
        Context context = new Context(settings, console, new Cleanup(console));
        Runtime.getRuntime().addShutdownHook(new Thread(context.cleanup()::interrupt));
        System.exit(Querysmith.execute(context, arguments));
    }
}
