package io.querysmith.formats.drag;

import io.querysmith.contracts.json.WireName;
import java.util.List;

/** A kind of training row. Its name is the stem of its files. */
public sealed interface RowFormat extends WireName permits ProcessorFormat, FormatterFormat {

    /** Each row is written as one line of JSON. */
    List<?> rows(ProcessedRecord record, RowOptions options);
}
