package io.querysmith.formats.drag;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * What goes into training rows.
 *
 * @param minRankScore a hit that scores less is not learnt from
 * @param includeFailed whether the processor writes the traces of trajectories without such a hit too
 */
public record RowOptions(boolean reasoning, double minRankScore, boolean includeFailed) {

    Optional<ProcessedRecord.Search> goodSearch(ProcessedRecord record) {
        return Optional.ofNullable(record.bestSearch()).filter(this::isGood);
    }

    Stream<ProcessedRecord.Pair> goodPairs(ProcessedRecord record) {
        return record.queryPairs().stream().filter(pair -> isGood(pair.better()));
    }

    private boolean isGood(ProcessedRecord.Search search) {
        return search.score() >= minRankScore;
    }
}
