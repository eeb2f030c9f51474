package io.querysmith.trainer.checkpoint;

import io.querysmith.contracts.Ids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;

/** Makes folders that appear whole or not at all, where other replicas may be making the same. */
public final class WholeFolder {
    private WholeFolder() {}

    /** Does nothing if it exists. */
    public static void make(Path folder, Consumer<Path> fill) throws IOException {
        if (Files.isDirectory(folder)) {
            return;
        }
        // Not a temporary folder, which only its owner could read.
        Path draft = Files.createDirectories(folder.resolveSibling(Ids.random(folder.getFileName() + ".draft")));
        try {
            fill.accept(draft);
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!Files.isDirectory(folder)) {
                throw e;
            }
        } finally {
            FileUtils.deleteQuietly(draft.toFile());
        }
    }
}
