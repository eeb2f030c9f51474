package io.querysmith.search.language;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.search.Language;
import java.lang.Character.UnicodeScript;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.CharArraySet;

/** Tells a corpus's language by its script, and within a script by whose stop words are commonest. */
public final class Languages {
    private static final int SAMPLE_PAGES = 200;
    private static final int SAMPLE_CHARACTERS = 200_000;
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]{2,}");

    /** One character says about as much as this many letters. */
    private static final int LETTERS_IN_A_CHARACTER = 3;

    /** Lucene knows few English stop words, and some of them are other languages' too. So English gets a start. */
    private static final double LEAD_OVER_ENGLISH = 1.5;

    /** In prose, a third of the words are stop words. Tables and code have some by chance. */
    private static final double LEAST_SHARE = 0.1;

    private static final int FEWEST_STOP_WORDS = 3;

    private Languages() {}

    public static Language of(List<Page> pages) {
        String sample = sampleOf(pages);
        Map<UnicodeScript, Long> scripts = sample.codePoints()
                .filter(Character::isLetter)
                .mapToObj(UnicodeScript::of)
                .collect(groupingBy(script -> script, counting()));
        long han = scripts.getOrDefault(UnicodeScript.HAN, 0L);
        long kana = scripts.getOrDefault(UnicodeScript.HIRAGANA, 0L) + scripts.getOrDefault(UnicodeScript.KATAKANA, 0L);
        long hangul = scripts.getOrDefault(UnicodeScript.HANGUL, 0L);
        long latin = scripts.getOrDefault(UnicodeScript.LATIN, 0L);
        long all = scripts.values().stream().mapToLong(Long::longValue).sum();
        if ((LETTERS_IN_A_CHARACTER + 1) * (han + kana + hangul) > all) {
            return eastAsian(han, kana, hangul);
        }
        if (2 * scripts.getOrDefault(UnicodeScript.THAI, 0L) > all) {
            return Language.THAI;
        }
        return byStopWords(sample).orElse(2 * latin >= all ? Language.ENGLISH : Language.OTHER);
    }

    private static Language eastAsian(long han, long kana, long hangul) {
        if (hangul > han + kana) {
            return Language.KOREAN;
        }
        return 10 * kana > han ? Language.JAPANESE : Language.CHINESE;
    }

    private static Optional<Language> byStopWords(String sample) {
        List<String> words = WORD.matcher(sample.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
        double least = Math.max(
                LEAST_SHARE * words.size(),
                LEAD_OVER_ENGLISH * stopWords(words, Language.ENGLISH).size());
        return Stream.of(Language.values())
                .map(language -> Map.entry(language, stopWords(words, language)))
                .filter(found -> found.getValue().size() > least
                        && Set.copyOf(found.getValue()).size() >= FEWEST_STOP_WORDS)
                .max(Comparator.comparingInt(found -> found.getValue().size()))
                .map(Map.Entry::getKey);
    }

    private static List<String> stopWords(List<String> words, Language language) {
        CharArraySet stopWords = Analyzers.stopWordsOf(language);
        return words.stream().filter(stopWords::contains).toList();
    }

    /** From all over the corpus, since its first pages may be a licence in another language. */
    private static String sampleOf(List<Page> pages) {
        int taken = Math.min(SAMPLE_PAGES, pages.size());
        return IntStream.range(0, taken)
                .mapToObj(place ->
                        pages.get((int) ((long) place * pages.size() / taken)).text())
                .map(text -> text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS / taken)))
                .collect(joining("\n"));
    }
}
