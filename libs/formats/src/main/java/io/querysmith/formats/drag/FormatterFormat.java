package io.querysmith.formats.drag;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code format} writes. The first five are DRAG's. */
public enum FormatterFormat implements RowFormat {
    SFT_QUERY,
    SFT_TRAJECTORY,
    SFT_CONTEXT,
    DPO,
    REWARD,
    MESSAGES;

    private static final int SEARCHES_IN_CONTEXT = 2;

    record Query(String input, String output, String trajectoryId, double rankScore, String format) {}

    record Trace(
            String input, String output, String trajectoryId, double bestRankScore, int totalSearches, String format) {}

    record InContext(
            String input,
            String output,
            String trajectoryId,
            int step,
            double rankScore,
            int contextLength,
            String format) {}

    record Preference(@JsonUnwrapped ProcessorFormat.Preference pair, String betterQuery, String worseQuery) {}

    record Reward(
            String input,
            double score,
            String trajectoryId,
            int step,
            boolean gtFound,
            @Nullable Integer gtRank) {}

    @Override
    public List<?> rows(ProcessedRecord record, RowOptions options) {
        List<ProcessedRecord.Search> searches = record.searches();
        return switch (this) {
            case SFT_QUERY ->
                options.goodSearch(record).stream()
                        .map(best -> new Query(
                                RowText.tagged(record),
                                RowText.target(best, options),
                                record.id(),
                                best.score(),
                                "query_generation"))
                        .toList();
            case SFT_TRAJECTORY -> searches.isEmpty() ? List.of() : List.of(trace(record, options));
            case SFT_CONTEXT ->
                IntStream.range(1, searches.size())
                        .filter(index -> searches.get(index).gtFound())
                        .mapToObj(index -> inContext(record, index, options))
                        .toList();
            case DPO ->
                options.goodPairs(record)
                        .map(pair -> new Preference(
                                ProcessorFormat.Preference.of(record, pair, options),
                                pair.better().query(),
                                pair.worse().query()))
                        .toList();
            case REWARD ->
                searches.stream().map(search -> reward(record, search)).toList();
            case MESSAGES -> MessagesRow.of(record, options);
        };
    }

    /** It is cut after the best search. */
    private static Trace trace(ProcessedRecord record, RowOptions options) {
        List<ProcessedRecord.Search> searches = record.searches();
        int kept = record.bestSearch() == null ? searches.size() : searches.indexOf(record.bestSearch()) + 1;
        return new Trace(
                RowText.labelled(record),
                RowText.trace(record, searches.subList(0, kept), options),
                record.id(),
                record.bestRankScore(),
                record.totalSearches(),
                "full_trajectory");
    }

    private static InContext inContext(ProcessedRecord record, int index, RowOptions options) {
        ProcessedRecord.Search search = record.searches().get(index);
        List<ProcessedRecord.Search> earlier =
                record.searches().subList(Math.max(0, index - SEARCHES_IN_CONTEXT), index);
        return new InContext(
                RowText.withHistory(record, earlier),
                RowText.target(search, options),
                record.id(),
                search.step(),
                search.score(),
                earlier.size(),
                "query_with_context");
    }

    private static Reward reward(ProcessedRecord record, ProcessedRecord.Search search) {
        return new Reward(
                RowText.labelled(record) + "\nQuery: " + search.query(),
                search.score(),
                record.id(),
                search.step(),
                search.gtFound(),
                search.gtRank());
    }
}
