package io.querysmith.formats.dataset;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.QuestionReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Picks the files that hold a data set's questions. A file named {@code questions.*} comes first, then files whose
 * path names a split, as in {@code data/dev-00000-of-00001.parquet}, and then a lone file.
 *
 * @param bySplit the files of each split, if the paths tell
 * @param mixed else the one file, whose questions may name their splits
 */
record QuestionTables(Map<Split, List<String>> bySplit, Optional<String> mixed) {
    /** A data folder's pages, and a data set's own description. */
    private static final Pattern OTHER_CONTENT =
            Pattern.compile("(.*/)?(\\..*|pages\\.[a-z]+|dataset_(infos?|dict)\\.json)");

    static QuestionTables among(List<String> paths, String dataset) {
        List<String> candidates = paths.stream()
                .filter(path -> !OTHER_CONTENT.matcher(lower(path)).matches())
                .toList();
        Optional<String> named = candidates.stream()
                .filter(path -> lower(path).matches("questions\\.[a-z]+"))
                .min(Comparator.comparing(path -> !lower(path).endsWith(".jsonl")));
        if (named.isPresent()) {
            return of(named.get());
        }
        Map<Split, List<String>> bySplit = new EnumMap<>(Split.class);
        for (String path : preferringParquet(candidates)) {
            splitOf(path)
                    .ifPresent(split -> bySplit.computeIfAbsent(split, _ -> new ArrayList<>())
                            .add(path));
        }
        if (!bySplit.isEmpty()) {
            return new QuestionTables(bySplit, Optional.empty());
        }
        if (candidates.size() == 1) {
            return of(candidates.getFirst());
        }
        throw new InvalidInputException("Cannot tell which file of " + dataset + " holds the questions. Name it"
                + " questions.jsonl, questions.json or questions.parquet, or after its split, as in train.parquet.");
    }

    static QuestionTables of(String path) {
        return new QuestionTables(Map.of(), Optional.of(path));
    }

    /** A data set often has its questions twice: as they were uploaded, and converted. */
    private static List<String> preferringParquet(List<String> paths) {
        List<String> parquet = paths.stream()
                .filter(path ->
                        lower(path).endsWith(".parquet") && splitOf(path).isPresent())
                .toList();
        return parquet.isEmpty() ? paths : parquet;
    }

    private static Optional<Split> splitOf(String path) {
        return Arrays.stream(lower(path).split("[-_./ ]"))
                .map(QuestionReader::splitNamed)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static String lower(String path) {
        return path.toLowerCase(Locale.ROOT);
    }
}
