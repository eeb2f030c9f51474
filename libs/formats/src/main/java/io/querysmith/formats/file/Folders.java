package io.querysmith.formats.file;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.text.InputLimits;
import io.querysmith.formats.text.UserFiles;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Lists the files in a folder and below it. */
final class Folders extends SimpleFileVisitor<Path> {
    private final Path root;
    private final List<UserFile> files = new ArrayList<>();

    private Folders(Path root) {
        this.root = root;
    }

    static List<UserFile> list(Path root) {
        var visitor = new Folders(root);
        try {
            Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), InputLimits.FOLDER_DEPTH + 1, visitor);
        } catch (IOException e) {
            throw UserFiles.unreadable(root, e);
        }
        return visitor.files;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
        return FileTree.isLitter(pathOf(folder)) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    /** A pipe or a device could hold a reader up for ever. */
    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        if (attributes.isDirectory()) {
            throw new InvalidInputException("%s has folders more than %d deep. Move its documents up."
                    .formatted(root, InputLimits.FOLDER_DEPTH));
        }
        if (!attributes.isOther()) {
            files.add(UserFile.of(pathOf(file), file));
            FileTree.requireFewEnough(files, root.toString());
        }
        return FileVisitResult.CONTINUE;
    }

    /** A link to a folder above it leads to nothing new. */
    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
        if (failure instanceof FileSystemLoopException || FileTree.isLitter(pathOf(file))) {
            return FileVisitResult.CONTINUE;
        }
        throw UserFiles.unreadable(file, failure);
    }

    private String pathOf(Path file) {
        return root.relativize(file).toString();
    }
}
