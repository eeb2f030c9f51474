package io.querysmith.cli.console;

import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The {@code --json} option of every command that prints a result. */
public final class OutputOption {

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    public void print(Console console, Object value, Supplier<String> asText) {
        if (json) {
            console.json(value);
        } else {
            console.result(asText.get());
        }
    }
}
