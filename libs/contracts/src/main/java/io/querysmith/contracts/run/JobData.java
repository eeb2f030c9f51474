package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;
import io.querysmith.contracts.topic.TrainingFiles;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of a tuning job, in which a row is a whole conversation.
 *
 * @param holdOut applies if there is no validation file
 */
public record JobData(
        Layout layout,
        List<TrainingFiles.Upload> training,
        List<TrainingFiles.Upload> validation,
        @Nullable HoldOut holdOut,
        List<Mix> mixes) {

    public List<TrainingFiles.Upload> files() {
        return Stream.of(training.stream(), validation.stream(), mixes.stream().map(Mix::set))
                .flatMap(files -> files)
                .toList();
    }

    /** Whose rules the rows follow. */
    public enum Layout implements WireName {
        OPENAI,
        MODEL_STUDIO
    }

    /** A share of the training rows that is validated on instead. */
    public record HoldOut(double share, int mostRows) {
        /** One row is always left to train on. */
        public int of(int rows) {
            return (int) Math.min(Math.round(rows * share), Math.min(mostRows, rows - 1));
        }
    }

    /** Rows of another set, {@code ratio} of them for each training row. */
    public record Mix(TrainingFiles.Upload set, double ratio) {}
}
