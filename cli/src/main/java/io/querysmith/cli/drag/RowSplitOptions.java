package io.querysmith.cli.drag;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import io.querysmith.formats.drag.ProcessedRecord;
import io.querysmith.formats.drag.RowFormat;
import io.querysmith.formats.drag.RowOptions;
import io.querysmith.formats.drag.TrainingRows;
import java.util.Collection;
import java.util.List;
import picocli.CommandLine.Option;

/** How rows are divided between training and validation. */
final class RowSplitOptions {

    @Option(
            names = "--train-ratio",
            paramLabel = "SHARE",
            description = "The share of rows to train on. Questions are never divided (default: ${DEFAULT-VALUE}).")
    double trainRatio;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "For shuffling and splitting (default: ${DEFAULT-VALUE}).")
    long seed = Run.DEFAULT_SEED;

    RowSplitOptions(double defaultRatio) {
        this.trainRatio = defaultRatio;
    }

    boolean holdsOut() {
        return trainRatio < 1;
    }

    TrainingRows rows(List<ProcessedRecord> records, Collection<? extends RowFormat> formats, RowOptions options) {
        if (!(trainRatio > 0 && trainRatio <= 1)) {
            throw new InvalidInputException("--train-ratio is " + trainRatio + ", but must be above 0 and at most 1.");
        }
        return new TrainingRows(records, formats, options, trainRatio, seed);
    }
}
