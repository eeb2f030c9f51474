package io.querysmith.search.ranked;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.querysmith.contracts.search.Query;
import io.querysmith.search.ranked.EnglishWords.Word;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The words that someone who had read the gold page would search with. They are spelt out, for a model to learn. */
final class HindsightWords {
    private static final int EXPANSION_WORDS = 3;

    private HindsightWords() {}

    static List<String> choose(PageIndex index, Query.Hindsight query) throws IOException {
        List<Word> page = EnglishWords.of(index.text(query.goldPage()));
        return switch (query.mode()) {
            case EXPAND -> mostTelling(index, page);
            case REWRITE -> alsoOnPage(query.question(), page);
        };
    }

    /** The page's words of highest tf-idf. A tie goes to the one that comes first. */
    private static List<String> mostTelling(PageIndex index, List<Word> page) {
        return byStem(page).values().stream()
                .map(uses -> new Scored(
                        commonestSpelling(uses),
                        uses.size()
                                * Math.log((double) index.pages()
                                        / index.pagesWith(uses.getFirst().stem()))))
                .sorted(Comparator.comparingDouble(Scored::tfIdf).reversed())
                .limit(EXPANSION_WORDS)
                .map(Scored::spelling)
                .toList();
    }

    private static List<String> alsoOnPage(String question, List<Word> page) {
        Set<String> onPage = byStem(page).keySet();
        return byStem(EnglishWords.of(question)).values().stream()
                .map(List::getFirst)
                .filter(word -> onPage.contains(word.stem()))
                .map(Word::spelling)
                .toList();
    }

    private static Map<String, List<Word>> byStem(List<Word> words) {
        return words.stream().collect(groupingBy(Word::stem, LinkedHashMap::new, Collectors.toList()));
    }

    private static String commonestSpelling(List<Word> uses) {
        Map<String, Long> counts = uses.stream().collect(groupingBy(Word::spelling, LinkedHashMap::new, counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private record Scored(String spelling, double tfIdf) {}
}
