package io.querysmith.dataset.file;

import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.formats.training.ChatRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a tuning job, once some are held out and others mixed in. */
record JobRows(List<ChatRow> training, List<ChatRow> validation, List<ChatRow> mixed) {
    static JobRows holdingOut(List<ChatRow> rows, JobData.HoldOut holdOut, long seed) {
        List<ChatRow> shuffled = shuffled(rows, seed);
        int held = holdOut.of(rows.size());
        return new JobRows(shuffled.subList(held, rows.size()), shuffled.subList(0, held), List.of());
    }

    /** No row of the set is drawn a second time before all have been drawn. */
    JobRows mixing(List<ChatRow> set, double ratio, long seed) {
        List<ChatRow> shuffled = shuffled(set, seed);
        Stream<ChatRow> drawn = IntStream.range(0, Math.toIntExact(Math.round(ratio * training.size())))
                .mapToObj(draw -> shuffled.get(draw % shuffled.size()));
        return new JobRows(
                training, validation, Stream.concat(mixed.stream(), drawn).toList());
    }

    RunEvent.FilesChecked counts() {
        return new RunEvent.FilesChecked(training.size(), validation.size(), mixed.size());
    }

    /** How many validation rows are trained on too, and so flatter the model. */
    long leaked() {
        Set<Reply> trained = taught().map(ChatRow::reply).collect(toSet());
        return validation.stream().filter(row -> trained.contains(row.reply())).count();
    }

    boolean showImages() {
        return taught().anyMatch(row -> row.reply().sawImage());
    }

    /** One batch, the held-out samples last. */
    List<TrainingSample> samples(TrainingFiles files) {
        List<ChatRow> rows = Stream.concat(taught(), validation.stream()).toList();
        var batch = new Batch(
                files.id(), files.runId(), rows.size(), files.train().blob(), new Purpose.Finetune(files.plan()));
        return IntStream.range(0, rows.size())
                .mapToObj(position ->
                        sample(batch, position, rows.get(position), position >= rows.size() - validation.size()))
                .toList();
    }

    private Stream<ChatRow> taught() {
        return Stream.concat(training.stream(), mixed.stream());
    }

    private static TrainingSample sample(Batch batch, int position, ChatRow row, boolean heldOut) {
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
                1,
                heldOut,
                row.rejected() == null ? row.turnWeights() : null);
    }

    private static List<ChatRow> shuffled(List<ChatRow> rows, long seed) {
        List<ChatRow> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, new SplittableRandom(seed));
        return shuffled;
    }
}
