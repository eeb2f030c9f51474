package io.querysmith.formats.dataset;

import io.querysmith.formats.QuestionReader;
import io.querysmith.formats.table.ParquetRows;
import io.querysmith.formats.table.Rows;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.JsonValues;
import io.querysmith.formats.text.UserFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A file of rows. Its name is the one to use in messages. */
record Table(Path file, String name) {

    static boolean isTable(String path) {
        return path.toLowerCase(Locale.ROOT)
                .matches(".*\\.(jsonl|ndjson|json|parquet)|(.*/)?questions\\.([ct]sv|xlsx)");
    }

    List<Fields> rows() {
        if (name.toLowerCase(Locale.ROOT).endsWith(".parquet")) {
            return ParquetRows.read(file, name);
        }
        if (name.toLowerCase(Locale.ROOT).matches(".*json.?")) {
            return UserFiles.read(file, (input, _) -> JsonValues.objects(input, name));
        }
        return UserFiles.read(file, (input, _) -> Rows.all(input, name, QuestionReader.COLUMNS));
    }
}
