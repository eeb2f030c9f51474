package io.querysmith.formats.file;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.text.InputLimits;
import io.querysmith.formats.text.UserFiles;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.apache.commons.io.IOUtils;

/** The files of a folder or an upload, with each ZIP among them opened like a folder. */
public final class FileTree implements Closeable {
    /** Hidden files, and what systems and office programs leave beside people's own. */
    private static final Pattern LITTER =
            Pattern.compile("(?i)(^|/)(\\.(?!/)|~\\$|(__MACOSX|Thumbs\\.db|desktop\\.ini)(/|$))");

    private final List<Archive> archives = new ArrayList<>();
    private final List<UserFile> files = new ArrayList<>();
    private long unpackedBytes;

    private FileTree() {}

    /** A folder, or one file. */
    public static FileTree of(Path path) {
        return of(
                Files.isDirectory(path)
                        ? Folders.list(path)
                        : List.of(UserFile.of(String.valueOf(path.getFileName()), path)));
    }

    public static FileTree of(List<UserFile> files) {
        var tree = new FileTree();
        try {
            files.forEach(file -> tree.add(file, 1));
        } catch (RuntimeException e) {
            tree.close();
            throw e;
        }
        return tree;
    }

    /** In the order of their paths, which begin below the folders that hold them all. */
    public List<UserFile> files() {
        List<UserFile> sorted =
                files.stream().sorted(Comparator.comparing(UserFile::path)).toList();
        if (sorted.isEmpty()) {
            return sorted;
        }
        String first = sorted.getFirst().path();
        int differing =
                Arrays.mismatch(first.toCharArray(), sorted.getLast().path().toCharArray());
        int shared = first.lastIndexOf('/', differing < 0 ? first.length() : differing - 1) + 1;
        return sorted.stream()
                .map(file -> file.at(file.path().substring(shared)))
                .toList();
    }

    @Override
    public void close() {
        archives.forEach(IOUtils::closeQuietly);
    }

    static boolean isLitter(String path) {
        return LITTER.matcher(path).find();
    }

    static void requireFewEnough(List<UserFile> files, String label) {
        if (files.size() > InputLimits.FILES) {
            throw new InvalidInputException("With %s there are more than %d files. Put their text in pages.jsonl."
                    .formatted(label, InputLimits.FILES));
        }
    }

    private void add(UserFile file, int zipDepth) {
        if (isLitter(file.path())) {
            return;
        }
        if (!file.extension().equals("zip")) {
            files.add(file);
            requireFewEnough(files, file.label());
        } else if (zipDepth > InputLimits.ZIP_DEPTH) {
            throw new InvalidInputException(
                    "%s is a ZIP file inside %d others. Unpack it.".formatted(file.label(), InputLimits.ZIP_DEPTH));
        } else {
            entriesOf(file).forEach(entry -> add(entry, zipDepth + 1));
        }
    }

    private List<UserFile> entriesOf(UserFile zip) {
        try (InputStream input = zip.open()) {
            Archive archive = Archive.of(input, zip.label());
            archives.add(archive);
            unpackedBytes += archive.check(InputLimits.UNPACKED_BYTES - unpackedBytes);
            return archive.entries().stream()
                    .map(entry -> new UserFile(
                            zip.path() + "/" + entry.getName().replaceFirst("^\\./", ""),
                            zip.label() + "/" + entry.getName(),
                            entry.getSize(),
                            () -> archive.open(entry)))
                    .toList();
        } catch (ZipException | EOFException e) {
            throw Archive.unsound(zip.label(), e);
        } catch (IOException e) {
            throw UserFiles.unreadable(zip.label(), e);
        }
    }
}
