package io.querysmith.formats;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.pdf.PdfFolder;
import io.querysmith.formats.text.JsonLines;
import io.querysmith.formats.text.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the files of a data folder, whatever the letter case of their names. */
final class DataFiles {

    private static final String LAYOUT = "A data folder holds pages.jsonl or PDFs, and questions.jsonl.";

    private final Path folder;
    private final List<Path> entries;

    DataFiles(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(
                    folder + (Files.exists(folder) ? " is a file, not a folder. " : " does not exist. ") + LAYOUT);
        }
        this.folder = folder;
        this.entries = list(folder);
    }

    Optional<Path> pages() {
        return jsonl("pages");
    }

    /** For a folder that has no file of pages. */
    Map<String, Path> pdfs() {
        Map<String, Path> pdfs = PdfFolder.find(folder);
        if (!pdfs.isEmpty()) {
            return pdfs;
        }
        throw entries.stream()
                .flatMap(entry -> Files.isDirectory(entry) ? list(entry).stream() : Stream.of(entry))
                .filter(file -> name(file).matches(".*\\.(docx?|html?|md|txt|zip)"))
                .filter(file -> !name(file).matches("(readme|license|source|questions)\\..*"))
                .findFirst()
                .map(document -> new InvalidInputException("%s is missing, and documents such as %s are not supported."
                                .formatted(folder.resolve("pages.jsonl"), folder.relativize(document))
                        + " Put their text in that file, one page a line, or save them as PDFs."))
                .orElseGet(() -> missing("pages"));
    }

    Optional<Path> questions() {
        return jsonl("questions");
    }

    /** Files that look like questions, but are not the one that is read. */
    List<Path> otherQuestions(Path read) {
        return named("questions").filter(file -> !file.equals(read)).toList();
    }

    private Optional<Path> jsonl(String stem) {
        Optional<Path> found =
                named(stem).filter(file -> name(file).equals(stem + ".jsonl")).findFirst();
        Optional<Path> other = named(stem).findFirst();
        if (found.isEmpty() && other.isPresent()) {
            throw JsonLines.unsupported(other.get().toString());
        }
        return found;
    }

    private Stream<Path> named(String stem) {
        return entries.stream().filter(file -> name(file).startsWith(stem + "."));
    }

    private InvalidInputException missing(String stem) {
        return new InvalidInputException(folder.resolve(stem + ".jsonl") + " is missing. " + LAYOUT);
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !name(entry).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw UserFiles.unreadable(folder, e);
        }
    }
}
