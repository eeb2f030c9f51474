package io.querysmith.dataset.file;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.formats.text.Location;
import io.querysmith.formats.training.ChatRow;
import io.querysmith.formats.training.FileRow;
import io.querysmith.formats.training.TrainingData;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the rows of uploaded files into one batch of samples, the held-out ones last. */
final class FileSamples {
    /** A row of either kind of file. */
    private record Row(
            Location location,
            String question,
            Reply reply,
            @Nullable Message rejected,
            double weight,
            @Nullable List<Double> turnWeights) {
        static Row of(FileRow row, WeightScheme weights) {
            return new Row(
                    row.location(),
                    row.question(),
                    row.reply(),
                    row.rejected(),
                    row.scores().weight(weights),
                    null);
        }

        static Row of(ChatRow row) {
            return new Row(
                    row.location(),
                    row.question(),
                    row.reply(),
                    row.rejected(),
                    1,
                    row.rejected() == null ? row.turnWeights() : null);
        }
    }

    private FileSamples() {}

    static List<TrainingSample> of(TrainingFiles files, TrainingData data) {
        WeightScheme weights =
                files.plan().objective() instanceof Objective.Sft sft ? sft.weights() : WeightScheme.NONE;
        Stream<FileRow> rows = Stream.concat(data.training().stream(), data.validation().stream());
        return batchOf(
                files,
                rows.map(row -> Row.of(row, weights)).toList(),
                data.validation().size());
    }

    static List<TrainingSample> of(TrainingFiles files, JobRows data) {
        Stream<ChatRow> rows = Stream.concat(data.taught(), data.validation().stream());
        return batchOf(files, rows.map(Row::of).toList(), data.validation().size());
    }

    private static List<TrainingSample> batchOf(TrainingFiles files, List<Row> rows, int heldOut) {
        var batch = new Batch(
                files.id(), files.runId(), rows.size(), files.train().blob(), new Purpose.Finetune(files.plan()));
        return IntStream.range(0, rows.size())
                .mapToObj(position -> sample(batch, position, rows.get(position), position >= rows.size() - heldOut))
                .toList();
    }

    private static TrainingSample sample(Batch batch, int position, Row row, boolean heldOut) {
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
                row.weight(),
                heldOut,
                row.turnWeights());
    }
}
