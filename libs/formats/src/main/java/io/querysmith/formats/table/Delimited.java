package io.querysmith.formats.table;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Location;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** CSV and TSV. The delimiter is the one that makes the widest header. */
final class Delimited {
    private static final String DELIMITERS = ",;\t|";
    private static final CsvFactory CSV =
            CsvFactory.builder().enable(CsvParser.Feature.TRIM_SPACES).build();

    /** The rows up to the first fault in the quoting. */
    private record Reading(
            char delimiter, Grid grid, @Nullable Location fault) {}

    private Delimited() {}

    static void forEach(String text, String name, Columns columns, Consumer<Fields> action) {
        ToIntFunction<Reading> headerWidth =
                reading -> reading.grid().header(columns).map(Grid.Row::width).orElse(0);
        Reading best = DELIMITERS
                .chars()
                .mapToObj(delimiter -> read(text, name, (char) delimiter, Grid.HEADER_WITHIN))
                .max(Comparator.comparingInt(headerWidth))
                .orElseThrow();
        Reading whole = read(text, name, best.delimiter(), Integer.MAX_VALUE);
        if (whole.fault() != null) {
            throw whole.fault()
                    .problem("a cell begins with a quotation mark, and does not end with one."
                            + " Put the whole cell in quotation marks, and double those inside it.");
        }
        Grid.Row header = whole.grid().header(columns).orElseThrow(() -> columns.missingFrom(name));
        for (Grid.Row row : whole.grid().below(header)) {
            if (row.width() > header.cells().size()) {
                throw row.location()
                        .problem(
                                "this row has %d cells, and the header %d. Put a cell that holds %s in quotation marks."
                                        .formatted(
                                                row.width(),
                                                header.cells().size(),
                                                whole.delimiter() == '\t' ? "a tab" : "'" + whole.delimiter() + "'"));
            }
            action.accept(Grid.fields(header, row, columns));
        }
    }

    /** Spreadsheets quote the cells of a TSV file, and most programs do not. */
    private static Reading read(String text, String name, char delimiter, int mostRows) {
        CsvSchema schema = CsvSchema.emptySchema().withColumnSeparator(delimiter);
        Reading quoted = read(text, name, schema, mostRows);
        boolean mayHaveSwallowedRows = quoted.grid().rows().stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> cell.contains("\t") && cell.contains("\n"));
        if (delimiter != '\t' || (quoted.fault() == null && !mayHaveSwallowedRows)) {
            return quoted;
        }
        Reading plain = read(text, name, schema.withoutQuoteChar(), mostRows);
        boolean isEven = plain.grid().rows().stream()
                        .map(row -> row.cells().size())
                        .dropWhile(size -> size == 1)
                        .distinct()
                        .count()
                == 1;
        return quoted.fault() != null || isEven ? plain : quoted;
    }

    private static Reading read(String text, String name, CsvSchema schema, int mostRows) {
        List<Grid.Row> rows = new ArrayList<>();
        int line = 1;
        Location fault = null;
        try (CsvParser parser = CSV.createParser(text)) {
            parser.setSchema(schema);
            while (rows.size() < mostRows && parser.nextToken() == JsonToken.START_ARRAY) {
                var row = new Grid.Row(new Location(name, line), cells(parser));
                line += 1
                        + row.cells().stream()
                                .mapToInt(cell -> (int) cell.chars()
                                        .filter(each -> each == '\n')
                                        .count())
                                .sum();
                if (row.width() > 0) {
                    rows.add(row);
                }
            }
        } catch (IOException _) {
            fault = new Location(name, line);
        }
        return new Reading(schema.getColumnSeparator(), new Grid(rows), fault);
    }

    private static List<String> cells(CsvParser parser) throws IOException {
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
            cells.add(parser.getText());
        }
        return cells;
    }
}
