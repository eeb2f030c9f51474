package io.querysmith.formats.drag;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code process} writes. The first three are DRAG's. */
public enum ProcessorFormat implements RowFormat {
    DPO,
    SFT_BEST,
    SFT_TRAJECTORY,
    MESSAGES,
    /** The processed records themselves, for {@code format}. */
    PROCESSED;

    /** Those that a model can be trained on. */
    public static final Set<ProcessorFormat> TRAINING =
            Collections.unmodifiableSet(EnumSet.complementOf(EnumSet.of(PROCESSED)));

    record Preference(
            String prompt,
            String chosen,
            String rejected,
            double chosenScore,
            double rejectedScore,
            String trajectoryId) {

        static Preference of(ProcessedRecord record, ProcessedRecord.Pair pair, RowOptions options) {
            return new Preference(
                    RowText.request(record),
                    RowText.target(pair.better(), options),
                    RowText.target(pair.worse(), options),
                    pair.better().score(),
                    pair.worse().score(),
                    record.id());
        }
    }

    record Best(
            String input,
            String output,
            String trajectoryId,
            double rankScore,
            @Nullable Integer gtRank) {}

    record Trace(
            String input,
            String output,
            String trajectoryId,
            int totalSearches,
            boolean gtEverFound,
            double cumulativeEffortScore,
            double bestRankScore) {}

    @Override
    public List<?> rows(ProcessedRecord record, RowOptions options) {
        Optional<ProcessedRecord.Search> best = options.goodSearch(record);
        return switch (this) {
            case DPO ->
                options.goodPairs(record)
                        .map(pair -> Preference.of(record, pair, options))
                        .toList();
            case SFT_BEST ->
                best.stream()
                        .map(search -> new Best(
                                RowText.tagged(record),
                                RowText.target(search, options),
                                record.id(),
                                search.score(),
                                search.gtRank()))
                        .toList();
            case SFT_TRAJECTORY ->
                best.isPresent() || options.includeFailed() ? List.of(trace(record, options)) : List.of();
            case MESSAGES -> MessagesRow.of(record, options);
            case PROCESSED ->
                record.bestRankScore() >= options.minRankScore() || options.includeFailed()
                        ? List.of(record)
                        : List.of();
        };
    }

    private static Trace trace(ProcessedRecord record, RowOptions options) {
        return new Trace(
                RowText.labelled(record),
                RowText.trace(record, record.searches(), options),
                record.id(),
                record.totalSearches(),
                record.gtEverFound(),
                record.cumulativeEffortScore(),
                record.bestRankScore());
    }
}
