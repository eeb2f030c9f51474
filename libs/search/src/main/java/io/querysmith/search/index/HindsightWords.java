package io.querysmith.search.index;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.querysmith.contracts.search.TermsMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The words that someone who had read the gold page would search with. */
public final class HindsightWords {
    private static final int EXPANSION_WORDS = 3;

    private HindsightWords() {}

    public static List<Word> choose(PageIndex index, List<Word> question, List<Word> page, TermsMode mode) {
        return switch (mode) {
            case EXPAND -> mostTelling(index, page);
            case REWRITE -> alsoOnPage(question, page);
        };
    }

    /** The page's words of highest tf-idf. A tie goes to the one that comes first. */
    private static List<Word> mostTelling(PageIndex index, List<Word> page) {
        return byTerm(page).values().stream()
                .map(uses -> new Scored(
                        commonestSpelling(uses),
                        uses.size()
                                * Math.log((double) index.size()
                                        / index.pagesWith(uses.getFirst().term()))))
                .sorted(Comparator.comparingDouble(Scored::tfIdf).reversed())
                .limit(EXPANSION_WORDS)
                .map(Scored::word)
                .toList();
    }

    private static List<Word> alsoOnPage(List<Word> question, List<Word> page) {
        Set<String> onPage = byTerm(page).keySet();
        return byTerm(question).values().stream()
                .map(List::getFirst)
                .filter(word -> onPage.contains(word.term()))
                .toList();
    }

    private static Map<String, List<Word>> byTerm(List<Word> words) {
        return words.stream().collect(groupingBy(Word::term, LinkedHashMap::new, toList()));
    }

    private static Word commonestSpelling(List<Word> uses) {
        Map<Word, Long> counts = uses.stream().collect(groupingBy(word -> word, LinkedHashMap::new, counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private record Scored(Word word, double tfIdf) {}
}
