package io.querysmith.formats.drag;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The counts in the processor's stats file. A valid trajectory is one with a hit. */
public record TrajectoryStats(
        int totalTrajectories,
        int validTrajectories,
        int failedTrajectories,
        int outputExamples,
        int totalSearches,
        int totalSearchesAll,
        long successfulSearches,
        int totalQueryPairs,
        Map<String, Long> rankScoreDistribution,
        Map<Integer, Long> iterationsToFirstSuccess,
        Map<Integer, Long> bestRankDistribution,
        Map<String, Long> effortScoreDistribution) {

    public static TrajectoryStats of(List<ProcessedRecord> all, int rowsWritten) {
        List<ProcessedRecord> valid =
                all.stream().filter(ProcessedRecord::gtEverFound).toList();
        return new TrajectoryStats(
                all.size(),
                valid.size(),
                all.size() - valid.size(),
                rowsWritten,
                valid.stream().mapToInt(ProcessedRecord::totalSearches).sum(),
                all.stream().mapToInt(ProcessedRecord::totalSearches).sum(),
                all.stream()
                        .flatMap(record -> record.searches().stream())
                        .filter(ProcessedRecord.Search::gtFound)
                        .count(),
                all.stream().mapToInt(record -> record.queryPairs().size()).sum(),
                countBy(valid, record -> rounded(record.bestRankScore(), 2)),
                countBy(valid, record -> requireNonNull(record.firstSuccessStep())),
                countBy(
                        valid,
                        record -> requireNonNull(
                                requireNonNull(record.bestSearch()).gtRank())),
                countBy(all, record -> rounded(record.cumulativeEffortScore(), 1)));
    }

    private static <K> Map<K, Long> countBy(List<ProcessedRecord> records, Function<ProcessedRecord, K> key) {
        return records.stream().collect(groupingBy(key, TreeMap::new, counting()));
    }

    /** As Python rounds: the exact binary value, with ties to even. */
    private static String rounded(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }
}
