package io.querysmith.search.ranked;

import io.querysmith.search.index.Word;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;

/** A word, and the share of a model's samples that hold it. */
record Vote(Word word, double share) {
    /** The likeliest word comes first, spelt as it first was. */
    static List<Vote> count(Analyzer analyzer, List<String> samples) {
        Map<String, Word> spellings = new LinkedHashMap<>();
        Map<String, Integer> counts = new HashMap<>();
        for (String sample : samples) {
            List<Word> words = Word.split(analyzer, sample);
            words.forEach(word -> spellings.putIfAbsent(word.term(), word));
            words.stream().map(Word::term).distinct().forEach(term -> counts.merge(term, 1, Integer::sum));
        }
        return spellings.values().stream()
                .map(word -> new Vote(word, (double) counts.getOrDefault(word.term(), 0) / samples.size()))
                .sorted(Comparator.comparingDouble(Vote::share).reversed())
                .toList();
    }

    String shown(double weight) {
        return String.format(Locale.ROOT, "%s^%.2f", word.spelling(), weight * share);
    }
}
