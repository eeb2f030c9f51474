package io.querysmith.formats.dataset;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.querysmith.formats.pdf.PdfFolder;
import io.querysmith.formats.text.UserFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder, or one file. The PDFs are those in and below the folder, or the file's folder. */
final class LocalSource implements Source {
    /** Deep enough for a copy of a hub's data set, as in {@code data/train/0000.parquet}. */
    private static final int MAX_DEPTH = 3;

    private final Path folder;
    private final List<String> tables;
    private @Nullable Map<String, Path> pdfs;

    private LocalSource(Path folder, List<String> tables) {
        this.folder = folder;
        this.tables = tables;
    }

    static LocalSource ofFile(Path file) {
        return new LocalSource(
                requireNonNullElse(file.getParent(), Path.of("")), List.of(String.valueOf(file.getFileName())));
    }

    static LocalSource ofFolder(Path folder) {
        try (Stream<Path> files = Files.walk(folder, MAX_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
            return new LocalSource(
                    folder,
                    files.filter(Files::isRegularFile)
                            .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
                            .filter(Table::isTable)
                            .sorted()
                            .toList());
        } catch (IOException e) {
            throw UserFiles.unreadable(folder, e);
        } catch (UncheckedIOException e) {
            throw UserFiles.unreadable(folder, requireNonNull(e.getCause()));
        }
    }

    @Override
    public List<String> tables() {
        return tables;
    }

    @Override
    public Table table(String path) {
        return new Table(folder.resolve(path), folder.resolve(path).toString());
    }

    @Override
    public Set<String> pdfNames() {
        return pdfs().keySet();
    }

    @Override
    public Path pdf(String name) {
        return requireNonNull(pdfs().get(name));
    }

    private synchronized Map<String, Path> pdfs() {
        if (pdfs == null) {
            pdfs = PdfFolder.find(folder);
        }
        return pdfs;
    }
}
