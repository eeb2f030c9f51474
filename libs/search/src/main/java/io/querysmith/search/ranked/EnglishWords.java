package io.querysmith.search.ranked;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/** Splits text into the words that ranked search matches: lower case, stemmed, and without stop words. */
final class EnglishWords {
    static final Analyzer ANALYZER = new EnglishAnalyzer();

    private EnglishWords() {}

    static List<Word> of(String text) {
        List<Word> words = new ArrayList<>();
        try (TokenStream tokens = ANALYZER.tokenStream("", text)) {
            CharTermAttribute stem = tokens.addAttribute(CharTermAttribute.class);
            OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
            tokens.reset();
            while (tokens.incrementToken()) {
                words.add(new Word(
                        stem.toString(),
                        text.substring(offsets.startOffset(), offsets.endOffset())
                                .toLowerCase(Locale.ROOT)));
            }
            tokens.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return words;
    }

    /** Each stem once, in the order of first use. */
    static List<String> stems(String text) {
        return of(text).stream().map(Word::stem).distinct().toList();
    }

    /** A stem, and the word as the text spells it. */
    record Word(String stem, String spelling) {}
}
