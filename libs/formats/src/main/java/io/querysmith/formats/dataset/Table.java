package io.querysmith.formats.dataset;

import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.JsonValues;
import io.querysmith.formats.text.UserFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A file of rows: JSONL, a JSON array or Parquet. Its name is the one to use in messages. */
record Table(Path file, String name) {

    static boolean isTable(String path) {
        return path.toLowerCase(Locale.ROOT).matches(".*\\.(jsonl|ndjson|json|parquet)");
    }

    List<Fields> rows() {
        return name.toLowerCase(Locale.ROOT).endsWith(".parquet")
                ? ParquetRows.read(file, name)
                : UserFiles.read(file, (input, _) -> JsonValues.objects(input, name));
    }
}
