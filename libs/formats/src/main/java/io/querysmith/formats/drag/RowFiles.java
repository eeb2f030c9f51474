package io.querysmith.formats.drag;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/**
 * Writes rows under DRAG's file names.
 *
 * @param input what the rows were made from, which is never overwritten
 * @param split whether each format has a train and a validation file
 */
public record RowFiles(Path input, boolean split) {

    /** With a split, the two files lie beside {@code file} and are named after it. */
    public WrittenRows write(Path file, TrainingRows.Parts rows) throws IOException {
        List<Path> paths = paths(file);
        writeLines(paths.getFirst(), rows.train().stream().map(Json::write));
        if (!split) {
            return new WrittenRows(rows.size(), file.toString(), null, null, null, null);
        }
        writeLines(paths.getLast(), rows.validation().stream().map(Json::write));
        return new WrittenRows(
                rows.size(),
                null,
                rows.train().size(),
                rows.validation().size(),
                paths.getFirst().toString(),
                paths.getLast().toString());
    }

    /** A format without rows gets no file, and loses that of an earlier run, whose split would not agree. */
    public Map<String, WrittenRows> writeAll(Path folder, Collection<? extends RowFormat> formats, TrainingRows rows)
            throws IOException {
        if (Files.isRegularFile(folder)) {
            throw new InvalidInputException(folder + " is a file, but several formats need a folder.");
        }
        Map<String, WrittenRows> written = new LinkedHashMap<>();
        for (RowFormat format : formats) {
            Path file = folder.resolve(format.wireName() + ".jsonl");
            TrainingRows.Parts parts = rows.of(format);
            if (parts.size() > 0) {
                written.put(format.wireName(), write(file, parts));
            } else {
                for (Path earlier : paths(file)) {
                    Files.deleteIfExists(replaceable(earlier));
                }
            }
        }
        return written;
    }

    public void writeStats(Path file, Object stats) throws IOException {
        writeLines(
                file, Stream.of(Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(stats)));
    }

    private List<Path> paths(Path file) {
        String stem = FilenameUtils.getBaseName(file.toString());
        return split
                ? List.of(file.resolveSibling(stem + "_train.jsonl"), file.resolveSibling(stem + "_val.jsonl"))
                : List.of(file);
    }

    private void writeLines(Path file, Stream<String> lines) throws IOException {
        Files.createDirectories(
                requireNonNull(replaceable(file).toAbsolutePath().getParent()));
        // Unlike Files' own writer, this one does not fail on half a surrogate pair, which a model can produce.
        try (Writer out = new OutputStreamWriter(Files.newOutputStream(file), UTF_8)) {
            for (Iterator<String> line = lines.iterator(); line.hasNext(); ) {
                out.write(line.next() + "\n");
            }
        }
    }

    private Path replaceable(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + " is a folder. Give the name of a file.");
        }
        if (Files.exists(file) && Files.isSameFile(file, input)) {
            throw new InvalidInputException(file + " is the input, and would be overwritten. Choose another output.");
        }
        return file;
    }
}
