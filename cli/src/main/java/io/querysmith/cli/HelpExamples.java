package io.querysmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine;

/** Ends each command's help with examples. They lie in one file, where a test finds and parses them all. */
final class HelpExamples {
    private HelpExamples() {}

    static List<String> all() {
        try (InputStream file = HelpExamples.class.getResourceAsStream("examples.txt")) {
            return new String(file.readAllBytes(), UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static CommandLine addTo(CommandLine root) {
        addBelow(root, all());
        return root;
    }

    private static void addBelow(CommandLine parent, List<String> examples) {
        for (CommandLine command : parent.getSubcommands().values()) {
            String start = command.getCommandSpec().qualifiedName() + " ";
            String[] own = examples.stream()
                    .filter(line -> (line + " ").startsWith(start))
                    .map("  "::concat)
                    .toArray(String[]::new);
            if (own.length > 0) {
                command.getCommandSpec()
                        .usageMessage()
                        .footerHeading("%nExamples:%n")
                        .footer(own);
            }
            addBelow(command, examples);
        }
    }
}
