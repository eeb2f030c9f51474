package io.querysmith.formats.synthetic;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.data.Page;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes questions of a page with no model: its title, a span of its text, or some of its telling words. */
final class PageWords {
    private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{M}\\p{N}]{0,39}");
    private static final int SHORTEST_SPAN = 5;
    private static final int LONGEST_SPAN = 12;
    private static final int KEYWORDS = 4;
    private static final int TELLING_WORDS = 12;

    /** A short page gives the same question again and again. */
    private static final int TRIES_PER_QUESTION = 4;

    private final Map<String, Integer> pagesWith = new HashMap<>();
    private final int pages;
    private final long seed;

    PageWords(List<Page> corpus, long seed) {
        corpus.forEach(
                page -> words(page.text()).stream().distinct().forEach(word -> pagesWith.merge(word, 1, Integer::sum)));
        this.pages = corpus.size();
        this.seed = seed;
    }

    /** At most {@code count}, and all different. */
    List<String> questions(Page page, int count) {
        List<String> words = words(page.text());
        List<String> telling = telling(words);
        var random = new SplittableRandom(Ids.seed(seed, page.file(), page.pageNumber()));
        List<String> made = new ArrayList<>();
        for (int round = 0; round < count * TRIES_PER_QUESTION && !words.isEmpty(); round++) {
            made.add(span(words, random));
            made.add(keywords(telling, random));
        }
        page.text()
                .lines()
                .map(PageWords::words)
                .filter(Predicate.not(List::isEmpty))
                .findFirst()
                .filter(line -> line.size() <= LONGEST_SPAN)
                .ifPresent(title -> made.add(random.nextInt(Math.min(made.size(), 3)), String.join(" ", title)));
        return made.stream().distinct().limit(count).toList();
    }

    private List<String> telling(List<String> words) {
        Map<String, Double> tfIdf = new LinkedHashMap<>();
        words.forEach(
                word -> tfIdf.merge(word, Math.log((pages + 1.0) / pagesWith.getOrDefault(word, 1)), Double::sum));
        return tfIdf.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(TELLING_WORDS)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static String span(List<String> words, SplittableRandom random) {
        int length = Math.min(words.size(), random.nextInt(SHORTEST_SPAN, LONGEST_SPAN + 1));
        int start = random.nextInt(words.size() - length + 1);
        return String.join(" ", words.subList(start, start + length));
    }

    private static String keywords(List<String> telling, SplittableRandom random) {
        List<String> shuffled = new ArrayList<>(telling);
        Collections.shuffle(shuffled, random);
        return String.join(" ", shuffled.subList(0, Math.min(KEYWORDS, shuffled.size())));
    }

    private static List<String> words(String text) {
        return WORD.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
