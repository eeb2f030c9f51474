package io.querysmith.cli.runs;

import io.querysmith.cli.CommandException;
import io.querysmith.cli.Context;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --out} option, and the writing of a run's files there. */
public final class OutFolder {

    /** Where a run's files were written. */
    public record Export(String runId, String folder, List<String> files) {}

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write the run's files (default: a new folder under QUERYSMITH_HOME).")
    @Nullable
    Path given;

    private String option = "--out";

    /** A folder that another option has named. */
    public static OutFolder of(String option, Path folder) {
        var out = new OutFolder();
        out.option = option;
        out.given = folder;
        return out;
    }

    /** Finds out before the training, not after it, that its results have nowhere to go. */
    public void requireWritable() {
        if (given == null) {
            return;
        }
        Path existing = given.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InvalidInputException("%s %s: %s is not a folder that you can write to. Choose another."
                    .formatted(option, given, existing));
        }
    }

    /** Nothing in the folder is replaced until every file has arrived. */
    public Export write(Context context, Gateway gateway, Run run) throws IOException, InterruptedException {
        Path folder =
                given != null ? given : inside(context.settings().home().root().resolve("results"), run.id());
        Path draft = Files.createTempDirectory(Files.createDirectories(folder), ".download");
        context.cleanup().add(() -> PathUtils.deleteDirectory(draft));
        for (String name : run.files()) {
            gateway.download(run.id(), name, inside(draft, name));
        }
        for (String name : run.files()) {
            Files.move(inside(draft, name), inside(folder, name), StandardCopyOption.REPLACE_EXISTING);
        }
        return new Export(run.id(), folder.toString(), run.files());
    }

    /** Resolves a name that the gateway chose, and makes the folders above it. */
    private static Path inside(Path folder, String name) throws IOException {
        Path root = folder.toAbsolutePath().normalize();
        Path path = root.resolve(name).normalize();
        if (!path.startsWith(root) || path.equals(root)) {
            throw new CommandException("The gateway named a file outside the output folder: " + name);
        }
        Files.createDirectories(path.getParent());
        return path;
    }
}
