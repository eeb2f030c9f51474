package io.querysmith.testdata;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages of {@code docs}, with the {@code querysmith} commands that they show. */
public final class Manual {
    private static final Pattern COMMAND =
            Pattern.compile("(?m)^(?:\\w+=\\S+ )*(?:\\./)?querysmith (.*?)(?: +[#>|].*)?$");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|\\S+");

    private Manual() {}

    public static List<Path> pages() throws IOException {
        Path checkout = Path.of(System.getProperty("querysmith.checkout"));
        try (Stream<Path> docs = Files.list(checkout.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(checkout.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    /** The arguments of each, in the order of the pages. */
    public static Stream<List<String>> commands() throws IOException {
        var text = new StringBuilder();
        for (Path page : pages()) {
            text.append(Files.readString(page).replace("\\\n", "")).append('\n');
        }
        return commandsIn(text.toString());
    }

    public static Stream<List<String>> commandsIn(String text) {
        return COMMAND.matcher(text)
                .results()
                .map(line -> WORD.matcher(line.group(1))
                        .results()
                        .map(word -> Objects.requireNonNullElse(
                                word.group(1), Objects.requireNonNullElse(word.group(2), word.group())))
                        .toList())
                .distinct();
    }
}
