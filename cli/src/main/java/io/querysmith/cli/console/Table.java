package io.querysmith.cli.console;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Left-aligned columns under a header, one line a row. */
public final class Table {

    private final List<List<String>> rows = new ArrayList<>();

    public Table(String... header) {
        row((Object[]) header);
    }

    public void row(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> Console.printable(cell.toString()).replaceAll("[\\t\\n]", " "))
                .toList());
    }

    public String render() {
        int[] widths = IntStream.range(0, rows.getFirst().size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        return rows.stream().map(row -> line(row, widths)).collect(joining("\n"));
    }

    private static String line(List<String> row, int[] widths) {
        return IntStream.range(0, widths.length)
                .mapToObj(column -> row.get(column)
                        + " ".repeat(widths[column] - row.get(column).length()))
                .collect(joining("  "))
                .stripTrailing();
    }
}
