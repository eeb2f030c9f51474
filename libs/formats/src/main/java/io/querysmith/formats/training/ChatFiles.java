package io.querysmith.formats.training;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.Objective;
import io.querysmith.formats.file.Archive;
import io.querysmith.formats.table.Workbook;
import io.querysmith.formats.text.JsonLines;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.io.FileUtils;

/** Reads the files of one tuning job, whole and within one allowance, since their rows are held in memory. */
public final class ChatFiles {
    private static final String ROWS_ENTRY = "data.jsonl";
    private static final String ZIP_MAGIC = "504b";
    private static final String XLS_MAGIC = "d0cf";

    private final JobData.Layout layout;
    private final boolean pairs;
    private final ImageStore images;
    private final Limits limits;
    private final Consumer<String> warn;
    private long bytesRead;
    private int rowsRead;

    /**
     * How much may be read.
     *
     * @param textBytes of all rows together, images apart; also the most that a spreadsheet may unpack to
     * @param unpackedBytes of one ZIP file
     */
    public record Limits(int rows, long textBytes, long unpackedBytes) {}

    public ChatFiles(
            JobData.Layout layout, Objective objective, ImageStore images, Limits limits, Consumer<String> warn) {
        this.layout = layout;
        this.pairs = objective instanceof Objective.Dpo;
        this.images = images;
        this.limits = limits;
        this.warn = warn;
    }

    /** The content decides what kind of file it is. The caller closes the stream. */
    public List<ChatRow> read(InputStream input, String name) throws IOException {
        var buffered = new BufferedInputStream(input);
        buffered.mark(2);
        String magic = HexFormat.of().formatHex(buffered.readNBytes(2));
        buffered.reset();
        List<ChatRow> rows = new ArrayList<>();
        Consumer<ChatRow> keep = row -> rows.add(admitted(row));
        if (layout == JobData.Layout.OPENAI) {
            readLines(buffered, name, new OpenAiRows(images), keep);
        } else if (magic.equals(ZIP_MAGIC)) {
            readZip(buffered, name, keep);
        } else if (magic.equals(XLS_MAGIC)) {
            throw new InvalidInputException(name + ": XLS files are not supported. Save it as XLSX.");
        } else {
            readLines(buffered, name, ModelStudioRows.ofText(), keep);
        }
        if (rows.isEmpty()) {
            throw new InvalidInputException(name + " has no row that teaches anything.");
        }
        return rows;
    }

    private void readLines(InputStream input, String name, RowLayout written, Consumer<ChatRow> keep) {
        var idle = new IntSummaryStatistics();
        JsonLines.forEach(input, name, fields -> {
            Optional<ChatRow> row = pairs ? Optional.of(written.pair(fields)) : written.example(fields);
            row.ifPresentOrElse(keep, () -> idle.accept(fields.location().line()));
        });
        if (idle.getCount() > 0) {
            warn.accept("Dropped %d of the rows of %s, in which every turn has the weight 0, the first on line %d."
                    .formatted(idle.getCount(), name, idle.getMin()));
        }
    }

    private void readZip(InputStream input, String name, Consumer<ChatRow> keep) throws IOException {
        try (Archive archive = Archive.of(input, name)) {
            if (!Workbook.isOne(archive)) {
                readWithImages(archive, keep);
            } else if (pairs) {
                throw new InvalidInputException(name + ": a spreadsheet holds no preference pairs. Use JSONL.");
            } else {
                archive.check(limits.textBytes());
                Workbook.forEach(archive, Exchanges.COLUMNS, row -> keep.accept(Exchanges.of(row)));
            }
        } catch (ZipException | EOFException e) {
            throw Archive.unsound(name, e);
        }
    }

    private void readWithImages(Archive archive, Consumer<ChatRow> keep) throws IOException {
        archive.check(limits.unpackedBytes());
        ZipEntry rows = archive.entry(ROWS_ENTRY)
                .orElseThrow(
                        () -> new InvalidInputException("%s has no %s at its root. Pack the files, not their folder."
                                .formatted(archive.name(), ROWS_ENTRY)));
        try (InputStream lines = archive.open(rows)) {
            var written = new ModelStudioRows(new ArchiveImages(archive, images)::named);
            readLines(lines, archive.name() + "/" + ROWS_ENTRY, written, keep);
        }
    }

    private ChatRow admitted(ChatRow row) {
        // A sample repeats its question, and has to fit in one record of a topic.
        int bytes = Json.write(row).getBytes(UTF_8).length;
        if (bytes + Json.write(row.question()).getBytes(UTF_8).length > TrainingFile.MAX_ROW_BYTES) {
            throw row.location().problem("this row is too long for any model here. Shorten or remove it.");
        }
        bytesRead += bytes;
        if (++rowsRead > limits.rows() || bytesRead > limits.textBytes()) {
            throw row.location()
                    .problem("with this row, the job has more than %d rows or %s of text. Train in several jobs."
                            .formatted(limits.rows(), FileUtils.byteCountToDisplaySize(limits.textBytes())));
        }
        return row;
    }
}
