package io.querysmith.formats.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Location;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cells of a sheet or a CSV file, in rows that are not blank. */
record Grid(List<Row> rows) {
    /** Room for a title and some notes. */
    static final int HEADER_WITHIN = 50;

    private static final ObjectMapper LISTS = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    record Row(Location location, List<String> cells) {
        /** Up to the last cell that is filled. */
        int width() {
            int width = cells.size();
            while (width > 0 && isBlank(cells.get(width - 1))) {
                width--;
            }
            return width;
        }
    }

    Grid {
        rows = rows.stream().filter(row -> row.width() > 0).toList();
    }

    /** The first row that names the columns. One of a single cell may be a title, and comes last. */
    Optional<Row> header(Columns columns) {
        return rows.stream()
                .limit(HEADER_WITHIN)
                .filter(row -> columns.areAmong(row.cells()))
                .min(Comparator.comparing(row -> row.width() == 1));
    }

    /** Files that were joined end to end repeat the header. */
    List<Row> below(Row header) {
        return rows.subList(rows.indexOf(header) + 1, rows.size()).stream()
                .filter(row -> header.width() == 1 || !row.cells().equals(header.cells()))
                .toList();
    }

    /** An empty cell is an absent field. */
    static Fields fields(Row header, Row row, Columns columns) {
        return new Fields(
                IntStream.range(0, Math.min(header.width(), row.width()))
                        .filter(column -> !isBlank(row.cells().get(column)))
                        .mapToObj(column ->
                                field(header.cells().get(column), row.cells().get(column), columns, row.location()))
                        .toList(),
                row.location());
    }

    private static Map.Entry<String, JsonNode> field(String name, String cell, Columns columns, Location location) {
        boolean mayBeList = (cell.strip().startsWith("[") || cell.strip().startsWith("{"))
                && columns.lists().contains(Fields.key(name));
        return Map.entry(name, mayBeList ? listOrText(name, cell, location) : new TextNode(cell));
    }

    private static JsonNode listOrText(String name, String cell, Location location) {
        try {
            return LISTS.readTree(cell);
        } catch (JsonProcessingException _) {
            if (cell.strip().matches("(?s)\\[ *['\"{].*")) {
                throw location.problem("'%s' begins as a list, but is none. Write it as JSON: [\"one\", \"two\"]."
                        .formatted(name.strip()));
            }
            return new TextNode(cell);
        }
    }

    private static boolean isBlank(String cell) {
        return cell.chars().allMatch(each -> Character.isWhitespace(each) || Character.isSpaceChar(each));
    }
}
