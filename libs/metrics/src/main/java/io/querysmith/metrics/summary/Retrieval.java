package io.querysmith.metrics.summary;

import java.util.List;
import java.util.OptionalInt;

/**
 * When and how well a question's searches found its gold page. Each value is empty for a miss.
 *
 * @param turn the model's turn in which the page was first found
 */
public record Retrieval(OptionalInt turn, OptionalInt firstSearchRank, OptionalInt bestRank) {

    /** One search: the turn that made it, and the gold page's rank. */
    public record Search(int turn, OptionalInt rank) {}

    public static Retrieval of(List<Search> searches) {
        return new Retrieval(
                searches.stream()
                        .filter(search -> search.rank().isPresent())
                        .mapToInt(Search::turn)
                        .findFirst(),
                searches.isEmpty() ? OptionalInt.empty() : searches.getFirst().rank(),
                searches.stream().flatMapToInt(search -> search.rank().stream()).min());
    }
}
