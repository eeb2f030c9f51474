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
    private static final int PLATEAU_LENGTH = 2;

    private final Path folder;
    private final Path bestFolder;
    private final LogFile<RunEvent.Validated> log;

    Validations(Path folder) {
        this.folder = folder;
        this.bestFolder = folder.resolve("best");
        this.log = new LogFile<>(folder.resolve(Checkpoint.VALIDATION_LOG), RunEvent.Validated.class);
    }

    void add(RunEvent.Validated result) {
        log.add(result);
    }

    Optional<RunEvent.Validated> at(int step) {
        return log.entries().stream().filter(result -> result.step() == step).findFirst();
    }

    /** How often {@value #PLATEAU_LENGTH} validations in a row have brought no new lowest loss. */
    int plateaus() {
        double lowest = Double.POSITIVE_INFINITY;
        int idle = 0;
        int plateaus = 0;
        for (RunEvent.Validated result : log.entries()) {
            idle = result.loss() < lowest ? 0 : idle + 1;
            lowest = Math.min(lowest, result.loss());
            if (idle == PLATEAU_LENGTH) {
                plateaus++;
                idle = 0;
            }
        }
        return plateaus;
    }

    /** {@code saveState} is given a folder if no earlier step had a lower loss than the latest. */
    void saveIfBest(Consumer<Path> saveState) {
        if (best().filter(log.entries().getLast()::equals).isPresent()) {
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
