package io.querysmith.formats.training;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.Reply;
import io.querysmith.formats.text.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;

/** The first sheet of an XLSX file: a row of column names, and then one exchange a row. */
final class Spreadsheet {
    /** What tells such a file from any other ZIP. */
    static final String WORKBOOK_ENTRY = "xl/workbook.xml";

    private static final String SYSTEM = "system";
    private static final String PROMPT = "prompt";
    private static final String COMPLETION = "completion";

    private Spreadsheet() {}

    static void forEach(Path file, String name, Consumer<ChatRow> action) throws IOException {
        try (var workbook = new ReadableWorkbook(file.toFile());
                Stream<Row> sheet = workbook.getFirstSheet().openStream()) {
            Iterator<Row> rows = sheet.filter(Spreadsheet::hasText).iterator();
            if (rows.hasNext()) {
                List<String> columns = columns(rows.next(), name);
                rows.forEachRemaining(row -> action.accept(exchange(row, columns, locate(row, name))));
            }
        } catch (ExcelReaderException | NoSuchElementException | IndexOutOfBoundsException e) {
            throw new InvalidInputException(name + " is not a sound XLSX file. Save it again.", e);
        }
    }

    private static List<String> columns(Row header, String name) {
        List<String> columns = IntStream.range(0, header.getCellCount())
                .mapToObj(column -> header.getCellText(column).strip().toLowerCase(Locale.ROOT))
                .toList();
        if (!columns.containsAll(List.of(PROMPT, COMPLETION))) {
            throw locate(header, name).problem("the first row must name the columns 'prompt' and 'completion'.");
        }
        return columns;
    }

    private static ChatRow exchange(Row row, List<String> columns, Location location) {
        Function<String, String> cell =
                column -> columns.contains(column) ? row.getCellText(columns.indexOf(column)) : "";
        for (String column : List.of(PROMPT, COMPLETION)) {
            if (cell.apply(column).isBlank()) {
                throw location.problem("'%s' is empty. Fill it in, or remove the row.".formatted(column));
            }
        }
        List<Message> prompt = Stream.of(
                        Message.of(Message.Role.SYSTEM, cell.apply(SYSTEM)),
                        Message.of(Message.Role.USER, cell.apply(PROMPT)))
                .filter(message -> !message.text().isBlank())
                .toList();
        Message reply = Message.of(Message.Role.ASSISTANT, cell.apply(COMPLETION));
        return new ChatRow(location, new Reply(new Prompt.Chat(prompt, List.of()), reply, null), List.of(1.0), null);
    }

    private static boolean hasText(Row row) {
        return IntStream.range(0, row.getCellCount())
                .anyMatch(column -> !row.getCellText(column).isBlank());
    }

    private static Location locate(Row row, String name) {
        return new Location(name, row.getRowNum(), "row");
    }
}
