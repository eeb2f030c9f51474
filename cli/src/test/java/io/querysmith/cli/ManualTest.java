package io.querysmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.cli.console.Console;
import io.querysmith.testdata.Manual;
import io.querysmith.testdata.SharedData;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the commands that the manual and the help show to the command line as it is. */
class ManualTest {
    private static final Path CHECKOUT = Path.of(System.getProperty("querysmith.checkout"));
    private static final Pattern LINK = Pattern.compile("]\\(((?!https?:)[^)#]*)(?:#([^)]+))?\\)");

    @TempDir
    Path folder;

    static Stream<List<String>> commands() throws IOException {
        return Stream.concat(Manual.commandsIn(String.join("\n", HelpExamples.all())), Manual.commands())
                .filter(words -> !Set.of("test", "bench", "package").contains(words.getFirst()))
                .distinct();
    }

    /** They need no server, and no file but the sample or DRAG's trajectories. */
    static Stream<List<String>> selfContainedCommands() throws IOException {
        return commands()
                .filter(words ->
                        Set.of("process", "format", "completion", "--version").contains(words.getFirst())
                                || (Set.of("check", "search").contains(words.getFirst())
                                        && words.get(1).startsWith("samples/")));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandIsAccepted(List<String> words) {
        var console = new Console(new PrintWriter(new StringWriter()), new PrintWriter(new StringWriter()), false);
        var commandLine =
                Querysmith.commandLine(new Context(new Settings(Map.of(), folder), console, new Cleanup(console)));

        assertThat(commandLine.parseArgs(words.toArray(String[]::new)).unmatched())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("selfContainedCommands")
    void thoseThatNeedNoServerRun(List<String> words) throws IOException {
        Object[] arguments = IntStream.range(0, words.size())
                .mapToObj(place -> switch (place == 0 ? "" : words.get(place - 1)) {
                    case "-i" -> SharedData.path("golden/trajectories/" + words.get(place));
                    case "-o" -> folder.resolve(words.get(place));
                    case "check", "search" -> CHECKOUT.resolve(words.get(place));
                    default -> words.get(place);
                })
                .toArray();

        Cli.Outcome outcome = new Cli(folder).run(arguments);

        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).isNotBlank().doesNotContain("${project");
    }

    @ParameterizedTest
    @MethodSource("io.querysmith.testdata.Manual#pages")
    void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
        assertThat(LINK.matcher(Files.readString(page)).results().toList()).allSatisfy(link -> {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .strip()
                                        .replace(' ', '-')))
                        .contains(link.group(2));
            }
        });
    }

    @Test
    void aCommandsHelpEndsWithItsExamples() throws IOException {
        assertThat(new Cli(folder).run("run", "--help").out()).contains("Examples:\n  querysmith run samples/helpdesk");
    }

    @Test
    void bashCompletesCommandsAndOptions() throws Exception {
        Path script = Files.writeString(
                folder.resolve("completion"), new Cli(folder).run("completion").out());
        String press =
                "COMP_WORDS=($1); COMP_LINE=$1; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_querysmith; echo \"${COMPREPLY[*]}\"";

        Process bash = new ProcessBuilder(
                        "bash",
                        "-c",
                        "source \"$0\"; tab() { %s; }; tab 'querysmith doc'; tab 'querysmith run --rec'"
                                .formatted(press),
                        script.toString())
                .start();

        assertThat(bash.inputReader().lines()).containsExactly("doctor", "--recipe");
    }
}
