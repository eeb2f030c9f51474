package io.querysmith.formats.drag;

import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.data.Question;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** The rows of some records, shuffled, and split so that a question is on the same side in every format. */
public final class TrainingRows {
    private final List<ProcessedRecord> records;
    private final RowOptions options;
    private final long seed;
    private final Set<String> heldOut;

    /** One format's rows. */
    public record Parts(List<Object> train, List<Object> validation) {

        public int size() {
            return train.size() + validation.size();
        }
    }

    /** The split is fitted to {@code formats}, whichever of them are then written. */
    public TrainingRows(
            List<ProcessedRecord> records,
            Collection<? extends RowFormat> formats,
            RowOptions options,
            double trainRatio,
            long seed) {
        this.records = records;
        this.options = options;
        this.seed = seed;
        this.heldOut = trainRatio < 1 ? heldOut(List.copyOf(formats), trainRatio) : Set.of();
    }

    public Parts of(RowFormat format) {
        List<Object> train = new ArrayList<>();
        List<Object> validation = new ArrayList<>();
        for (ProcessedRecord record : records) {
            (heldOut.contains(key(record)) ? validation : train).addAll(format.rows(record, options));
        }
        if (format != ProcessorFormat.PROCESSED) {
            Collections.shuffle(train, new Random(seed));
            Collections.shuffle(validation, new Random(seed));
        }
        return new Parts(train, validation);
    }

    /** Says how many trajectories can give no {@code messages} rows, if there are any. */
    public Optional<String> missingContext() {
        long without = records.stream()
                .filter(record -> record.turns() == null && record.totalSearches() > 0)
                .count();
        return without == 0
                ? Optional.empty()
                : Optional.of(
                        ("%s of %s trajectories give no 'messages' rows, since they do not hold each turn's context."
                                        + " Those that 'querysmith collect' writes do.")
                                .formatted(without, records.size()));
    }

    private Set<String> heldOut(List<RowFormat> formats, double trainRatio) {
        Map<String, int[]> counts = new TreeMap<>();
        int[] totals = new int[formats.size()];
        for (ProcessedRecord record : records) {
            int[] ofQuestion = counts.computeIfAbsent(key(record), _ -> new int[formats.size()]);
            for (int format = 0; format < formats.size(); format++) {
                int rows = formats.get(format).rows(record, options).size();
                ofQuestion[format] += rows;
                totals[format] += rows;
            }
        }
        counts.values().removeIf(rows -> Arrays.stream(rows).sum() == 0);
        Random random = new Random(seed);
        List<String> questions = new ArrayList<>(counts.keySet());
        Collections.shuffle(questions, random);
        BitSet chosen = ValidationChoice.choose(
                questions.stream().map(counts::get).toArray(int[][]::new),
                Arrays.stream(totals)
                        .map(total -> total - (int) (total * trainRatio))
                        .toArray(),
                random);
        return chosen.stream().mapToObj(questions::get).collect(toSet());
    }

    /** Samples of one question, and one question under two ids, stay together. */
    private static String key(ProcessedRecord record) {
        return Question.fingerprint(record.question());
    }
}
