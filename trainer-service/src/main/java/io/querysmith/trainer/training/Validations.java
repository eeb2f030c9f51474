package io.querysmith.trainer.training;

import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The validations so far, and a copy of the state that did best in them. The starting model does not compete. */
final class Validations {
    private final Path folder;
    private final Path bestFolder;
    private final LogFile<RunEvent.Validated> log;

    Validations(Path folder) {
        this.folder = folder;
        this.bestFolder = folder.resolve("best");
        this.log = new LogFile<>(folder.resolve(Checkpoint.VALIDATION_LOG), RunEvent.Validated.class);
    }

    /** {@code saveState} is given a folder if no earlier step had a lower loss. */
    void add(RunEvent.Validated result, Consumer<Path> saveState) {
        log.add(result);
        if (best().filter(result::equals).isPresent()) {
            try {
                saveState.accept(Files.createDirectories(bestFolder));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Puts the best state in the place of the last, and says whether there was one. */
    boolean keepBest(TrainingReporter reporter) {
        best().ifPresent(best -> {
            moveUp();
            reporter.inform(
                    "Kept the weights of step %d, which had the lowest validation loss.".formatted(best.step()));
            if (!(best.loss() < log.entries().getFirst().loss())) {
                reporter.warn("No step had a lower validation loss than the starting model.");
            }
        });
        return best().isPresent();
    }

    private Optional<RunEvent.Validated> best() {
        return log.entries().stream()
                .filter(result -> result.step() > 0)
                .min(Comparator.comparingDouble(RunEvent.Validated::loss));
    }

    private void moveUp() {
        try (Stream<Path> files = Files.list(bestFolder)) {
            for (Path file : files.toList()) {
                Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
