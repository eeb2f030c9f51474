package io.querysmith.formats.table;

import blue.strategic.parquet.ParquetReader;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Location;
import io.querysmith.formats.text.SizeLimit;
import io.querysmith.formats.text.Value;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/** Reads Parquet rows as the JSON objects that they stand for. parquet-floor's own reader takes no nested lists. */
public final class ParquetRows {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private ParquetRows() {}

    static List<Fields> read(InputStream input, String name) throws IOException {
        Path copy = Files.createTempFile("querysmith-table", ".parquet");
        try (OutputStream out = Files.newOutputStream(copy)) {
            new SizeLimit(input, name).transferTo(out);
            return read(copy, name);
        } finally {
            Files.delete(copy);
        }
    }

    public static List<Fields> read(Path file, String name) {
        List<JsonNode> rows = new ArrayList<>();
        try (ParquetFileReader reader = ParquetFileReader.open(ParquetReader.makeInputFile(file.toFile()))) {
            MessageType schema = reader.getFileMetaData().getSchema();
            for (PageReadStore pages = reader.readNextRowGroup(); pages != null; pages = reader.readNextRowGroup()) {
                RecordReader<Group> records = new ColumnIOFactory()
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema));
                for (long row = 0; row < pages.getRowCount(); row++) {
                    rows.add(object(records.read()));
                }
            }
        } catch (IOException | RuntimeException | LinkageError e) {
            // A damaged file fails with unchecked exceptions, and a codec that needs Hadoop with a missing class.
            throw new InvalidInputException(
                    name + " is not Parquet, is damaged, or is compressed with other than Snappy or Zstandard."
                            + " Save it again, or convert it to JSONL.",
                    e);
        }
        return IntStream.range(0, rows.size())
                .mapToObj(row -> new Value("the row", rows.get(row), new Location(name, row + 1, "row")).object())
                .toList();
    }

    private static JsonNode object(Group group) {
        ObjectNode object = JSON.objectNode();
        for (int field = 0; field < group.getType().getFieldCount(); field++) {
            object.set(group.getType().getFieldName(field), field(group, field));
        }
        return object;
    }

    private static JsonNode field(Group group, int field) {
        int count = group.getFieldRepetitionCount(field);
        if (group.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
            return JSON.arrayNode()
                    .addAll(IntStream.range(0, count)
                            .mapToObj(index -> value(group, field, index))
                            .toList());
        }
        return count == 0 ? JSON.nullNode() : value(group, field, 0);
    }

    private static JsonNode value(Group group, int field, int index) {
        Type type = group.getType().getType(field);
        if (!type.isPrimitive()) {
            Group inner = group.getGroup(field, index);
            if (isList(group.getType()) && inner.getType().getFieldCount() == 1) {
                // Each item of a list is wrapped in a group of its own.
                return field(inner, 0);
            }
            return isList(inner.getType()) ? field(inner, 0) : object(inner);
        }
        return annotated(group, field, index, type.asPrimitiveType()).orElseGet(() -> plain(group, field, index, type));
    }

    /** Dates and decimals are stored as numbers or bytes. */
    private static Optional<JsonNode> annotated(Group group, int field, int index, PrimitiveType type) {
        return Optional.ofNullable(
                switch (type.getLogicalTypeAnnotation()) {
                    case LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal ->
                        JSON.textNode(new BigDecimal(
                                        switch (type.getPrimitiveTypeName()) {
                                            case INT32, INT64 -> new BigInteger(group.getValueToString(field, index));
                                            default ->
                                                new BigInteger(group.getBinary(field, index)
                                                        .getBytes());
                                        },
                                        decimal.getScale())
                                .toPlainString());
                    case LogicalTypeAnnotation.DateLogicalTypeAnnotation _ ->
                        JSON.textNode(LocalDate.ofEpochDay(group.getInteger(field, index))
                                .toString());
                    case LogicalTypeAnnotation.TimestampLogicalTypeAnnotation _ ->
                        JSON.textNode(type.stringifier().stringify(group.getLong(field, index)));
                    case null, default -> null;
                });
    }

    private static JsonNode plain(Group group, int field, int index, Type type) {
        return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
            case BOOLEAN -> JSON.booleanNode(group.getBoolean(field, index));
            case INT32 -> JSON.numberNode(group.getInteger(field, index));
            case INT64 -> JSON.numberNode(group.getLong(field, index));
            case FLOAT -> JSON.numberNode(group.getFloat(field, index));
            case DOUBLE -> JSON.numberNode(group.getDouble(field, index));
            case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 -> JSON.textNode(group.getValueToString(field, index));
        };
    }

    private static boolean isList(GroupType type) {
        return LogicalTypeAnnotation.listType().equals(type.getLogicalTypeAnnotation());
    }
}
