package io.querysmith.formats.pdf;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.text.UserFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Finds PDFs on disk. Pages and evidence know each by its bare name. */
public final class PdfFolder {
    private PdfFolder() {}

    /** Looks in the folder and below it, but not in hidden folders. */
    public static SortedMap<String, Path> find(Path folder) {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return byName(files.filter(file -> isPdf(file) && !isHidden(folder.relativize(file)))
                    .sorted()
                    .toList());
        } catch (IOException e) {
            throw UserFiles.unreadable(folder, e);
        } catch (UncheckedIOException e) {
            throw UserFiles.unreadable(folder, Objects.requireNonNull(e.getCause()));
        }
    }

    public static SortedMap<String, Path> byName(Collection<Path> files) {
        SortedMap<String, Path> byName = new TreeMap<>();
        for (Path file : files) {
            Path other =
                    byName.put(Normalizer.normalize(String.valueOf(file.getFileName()), Normalizer.Form.NFC), file);
            if (other != null) {
                throw new InvalidInputException(
                        "%s and %s have one name, by which evidence could not tell them apart. Rename one."
                                .formatted(other, file));
            }
        }
        return byName;
    }

    private static boolean isPdf(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".pdf") && Files.isRegularFile(file);
    }

    private static boolean isHidden(Path relative) {
        return StreamSupport.stream(relative.spliterator(), false)
                .anyMatch(part -> part.toString().startsWith("."));
    }
}
