package io.querysmith.formats;

import io.querysmith.formats.text.JsonLines;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads search queries from JSONL with a {@code query} field. Any string is a query, the empty one too. */
public final class QueryReader {

    private QueryReader() {}

    public static List<String> read(InputStream input, String name) {
        List<String> queries = new ArrayList<>();
        JsonLines.forEach(
                input, name, fields -> queries.add(fields.required("query").text()));
        return List.copyOf(queries);
    }
}
