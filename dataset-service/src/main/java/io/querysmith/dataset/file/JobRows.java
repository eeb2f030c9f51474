package io.querysmith.dataset.file;

import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.topic.RunEvent;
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

    Stream<ChatRow> taught() {
        return Stream.concat(training.stream(), mixed.stream());
    }

    private static List<ChatRow> shuffled(List<ChatRow> rows, long seed) {
        List<ChatRow> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, new SplittableRandom(seed));
        return shuffled;
    }
}
