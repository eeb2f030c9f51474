package io.querysmith.formats;

import io.querysmith.formats.table.Columns;
import io.querysmith.formats.table.Rows;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads search queries from any table with a {@code query} field. Any string is a query, the empty one too. */
public final class QueryReader {

    private QueryReader() {}

    public static List<String> read(InputStream input, String name) {
        List<String> queries = new ArrayList<>();
        Rows.forEach(
                input,
                name,
                Columns.of(List.of("query")),
                fields -> queries.add(fields.required("query").text()));
        return List.copyOf(queries);
    }
}
