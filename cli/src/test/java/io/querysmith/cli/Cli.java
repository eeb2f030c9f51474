package io.querysmith.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.cli.console.Console;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs commands in the test's JVM, with a home and a data folder of their own. */
final class Cli {

    record Outcome(int status, String out, String err) {
        JsonNode json() {
            return Json.read(out, JsonNode.class);
        }
    }

    final Map<String, String> environment = new HashMap<>();
    final Path home;
    final Path data;
    boolean terminal;
    volatile Cleanup cleanup;

    Cli(Path folder) throws IOException {
        home = folder.toRealPath().resolve("home");
        data = Files.createDirectory(folder.resolve("data"));
        environment.put("QUERYSMITH_HOME", home.toString());
        Files.writeString(data.resolve("pages.jsonl"), """
                {"file": "manual", "page_number": 1, "total_pages": 2, "text": "Resetting a forgotten password"}
                {"file": "manual", "page_number": 2, "total_pages": 2, "text": "Printers jam. Reset the printer."}
                """);
        writeQuestions(20);
    }

    void writeQuestions(int count) throws IOException {
        Files.write(
                data.resolve("questions.jsonl"),
                IntStream.range(0, count)
                        .mapToObj(n -> "{\"id\": \"q%s\", \"question\": \"Fault %s?\", \"evidence\": \"manual:2\"}"
                                .formatted(n, n))
                        .toList());
    }

    Outcome run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(out), new PrintWriter(err), terminal);
        cleanup = new Cleanup(console);
        Context context = new Context(new Settings(environment, home.resolve("no checkout")), console, cleanup);
        int status = Querysmith.execute(
                context, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }
}
