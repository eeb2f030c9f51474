package io.querysmith.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.file.Archive;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.InputLimits;
import io.querysmith.formats.text.JsonLines;
import io.querysmith.formats.text.JsonValues;
import io.querysmith.formats.text.Location;
import io.querysmith.formats.text.TextLines;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.formats.text.Value;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipException;

/** Reads a file of rows: JSONL, JSON, CSV, TSV, XLSX or Parquet. Its content says which, where its name does not. */
public final class Rows {
    public static final List<String> EXTENSIONS = List.of("jsonl", "ndjson", "json", "csv", "tsv", "xlsx", "parquet");

    private static final int HEAD_BYTES = 4096;

    /** Marks, the zero bytes of wide encodings, and white space. */
    private static final Pattern BEFORE_THE_TEXT = Pattern.compile("^[\\x00\\s\\xef\\xbb\\xbf\\xfe\\xff]+");

    private Rows() {}

    /** The caller closes the stream. */
    public static void forEach(InputStream input, String name, Columns columns, Consumer<Fields> action) {
        try {
            var buffered = new BufferedInputStream(input);
            buffered.mark(HEAD_BYTES);
            String head = new String(buffered.readNBytes(HEAD_BYTES), ISO_8859_1);
            buffered.reset();
            if (head.startsWith("PAR1")) {
                ParquetRows.read(buffered, name).forEach(action);
            } else if (head.startsWith("PK\3\4")) {
                readWorkbook(buffered, name, columns, action);
            } else {
                readText(buffered, name, head, columns, action);
            }
        } catch (ZipException | EOFException e) {
            throw new InvalidInputException(name + " is not a sound XLSX file. Save it again.", e);
        } catch (IOException e) {
            throw UserFiles.unreadable(name, e);
        }
    }

    public static List<Fields> all(InputStream input, String name, Columns columns) {
        List<Fields> rows = new ArrayList<>();
        forEach(input, name, columns, rows::add);
        return rows;
    }

    private static void readWorkbook(InputStream input, String name, Columns columns, Consumer<Fields> action)
            throws IOException {
        try (Archive archive = Archive.of(input, name)) {
            if (!Workbook.isOne(archive)) {
                throw noTable(name);
            }
            archive.check(archive.xmlEntries(), InputLimits.TABLE_BYTES);
            Workbook.forEach(archive, columns, action);
        }
    }

    private static void readText(
            InputStream input, String name, String head, Columns columns, Consumer<Fields> action) {
        if (head.matches("(?s)(%PDF|\\xd0\\xcf\\x11\\xe0|\\x1f\\x8b|\\x89PNG|\\xff\\xd8).*")) {
            throw noTable(name);
        }
        String start = BEFORE_THE_TEXT.matcher(head).replaceFirst("");
        boolean oneALine = name.matches("(?is).*\\.(jsonl|ndjson)");
        if (oneALine && !start.startsWith("[")) {
            JsonLines.forEach(input, name, action);
            return;
        }
        String text = TextLines.text(input, name);
        if (!name.matches("(?is).*\\.[ct]sv") && (start.startsWith("[") || start.startsWith("{"))) {
            unwrapped(JsonValues.parse(text, name), columns).forEach(row -> action.accept(row.object()));
        } else if (!text.isBlank()) {
            Delimited.forEach(text, name, columns, action);
        }
    }

    /** As in {@code {"version": 2, "questions": [...]}}. */
    private static List<Value> unwrapped(List<Value> values, Columns columns) {
        if (values.size() != 1) {
            return values;
        }
        Value only = values.getFirst();
        List<Map.Entry<String, JsonNode>> lists = only.json()
                .propertyStream()
                .filter(field -> columns.areAmong(field.getValue()
                        .path(0)
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .toList()))
                .toList();
        if (lists.size() > 1) {
            throw only.location()
                    .problem("both '%s' and '%s' are lists of rows. Join them in one."
                            .formatted(
                                    lists.getFirst().getKey(), lists.getLast().getKey()));
        }
        if (lists.isEmpty()) {
            return values;
        }
        JsonNode rows = lists.getFirst().getValue();
        return IntStream.range(0, rows.size())
                .mapToObj(row -> new Value(
                        "the entry", rows.get(row), new Location(only.location().file(), row + 1, "entry")))
                .toList();
    }

    private static InvalidInputException noTable(String name) {
        return new InvalidInputException(
                name
                        + " is not a table that can be read, or needs a password. Save it as JSONL, JSON, CSV, TSV, XLSX or Parquet.");
    }
}
