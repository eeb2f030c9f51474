package io.querysmith.formats.table;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.file.Archive;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Location;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The one visible sheet of an XLSX file that has the columns. */
public final class Workbook {
    /** A spreadsheet keeps no more digits, and writes noise after them. */
    private static final MathContext DIGITS = new MathContext(15);

    /** Quoted text, escapes, colours and locales, which say nothing of the number. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|General");

    private Workbook() {}

    public static boolean isOne(Archive archive) {
        return archive.entry("xl/workbook.xml").isPresent();
    }

    /** The caller has checked the archive's size. */
    public static void forEach(Archive archive, Columns columns, Consumer<Fields> action) throws IOException {
        Map<String, Grid> sheets = sheets(archive);
        if (sheets.values().stream().allMatch(grid -> grid.rows().isEmpty())) {
            return;
        }
        sheets.values().removeIf(grid -> grid.header(columns).isEmpty());
        if (sheets.size() > 1) {
            throw new InvalidInputException(
                    "%s has the columns on more than one sheet: %s. Join the sheets, or hide all but one."
                            .formatted(archive.name(), String.join(", ", sheets.keySet())));
        }
        Grid grid = sheets.values().stream().findFirst().orElseThrow(() -> columns.missingFrom(archive.name()));
        Grid.Row header = grid.header(columns).orElseThrow();
        grid.below(header).forEach(row -> action.accept(Grid.fields(header, row, columns)));
    }

    private static Map<String, Grid> sheets(Archive archive) throws IOException {
        Map<String, Grid> sheets = new LinkedHashMap<>();
        boolean styled = archive.entry("xl/styles.xml").isPresent();
        try (var workbook = new ReadableWorkbook(archive.file().toFile(), new ReadingOptions(styled, true))) {
            for (Sheet sheet : workbook.getSheets().toList()) {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    try (Stream<Row> rows = sheet.openStream()) {
                        sheets.put(
                                sheet.getName(),
                                new Grid(rows.map(row -> row(row, archive.name()))
                                        .toList()));
                    }
                }
            }
        } catch (RuntimeException e) {
            throw new InvalidInputException(archive.name() + " is not a sound XLSX file. Save it again.", e);
        }
        return sheets;
    }

    private static Grid.Row row(Row row, String name) {
        return new Grid.Row(
                new Location(name, row.getRowNum(), "row"),
                IntStream.range(0, row.getCellCount())
                        .mapToObj(column ->
                                row.getOptionalCell(column).map(Workbook::text).orElse(""))
                        .toList());
    }

    /** A formula that no spreadsheet has worked out yet stands for itself, so that it is not taken for an empty cell. */
    private static String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            return shown(cell, number);
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            return "=" + cell.getFormula();
        }
        return cell.getType() == CellType.ERROR ? Objects.toString(cell.getRawValue(), "#ERROR") : cell.getText();
    }

    /** Dates and percentages are stored as plain numbers. */
    private static String shown(Cell cell, BigDecimal number) {
        String format = DECORATION
                .matcher(Objects.toString(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        if (cell.getType() == CellType.NUMBER && format.matches(".*[ydhm].*")) {
            LocalDateTime time = cell.asDate();
            if (!format.matches(".*([yd]|mmm).*")) {
                return time.toLocalTime().toString();
            }
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        return format.contains("%") ? plain(number.movePointRight(2)) + "%" : plain(number);
    }

    private static String plain(BigDecimal number) {
        return Math.abs(number.scale()) > Double.MAX_EXPONENT
                ? number.toString()
                : number.round(DIGITS).stripTrailingZeros().toPlainString();
    }
}
