package io.querysmith.dataset.file;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.formats.training.FileRow;
import io.querysmith.formats.training.TrainingData;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the rows of uploaded files into one batch of samples, the held-out ones last. */
final class FileSamples {
    private FileSamples() {}

    static List<TrainingSample> of(TrainingFiles files, TrainingData data) {
        List<FileRow> rows = Stream.concat(data.training().stream(), data.validation().stream())
                .toList();
        var batch = new Batch(
                files.id(), files.runId(), rows.size(), files.train().blob(), new Purpose.Finetune(files.plan()));
        WeightScheme weights =
                files.plan().objective() instanceof Objective.Sft sft ? sft.weights() : WeightScheme.NONE;
        return IntStream.range(0, rows.size())
                .mapToObj(position -> sample(
                        batch,
                        position,
                        rows.get(position),
                        weights,
                        position >= data.training().size()))
                .toList();
    }

    private static TrainingSample sample(
            Batch batch, int position, FileRow row, WeightScheme weights, boolean heldOut) {
        String file = row.location().file();
        return new TrainingSample(
                TrainingSample.idOf(batch, position),
                batch,
                position,
                file + ":" + row.location().line(),
                row.question(),
                file,
                row.reply(),
                0,
                row.rejected(),
                row.scores().weight(weights),
                heldOut);
    }
}
