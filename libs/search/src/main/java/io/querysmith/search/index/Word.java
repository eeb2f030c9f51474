package io.querysmith.search.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/** A word as the index holds it, and as the text spells it. */
public record Word(String term, String spelling) {

    public static List<Word> split(Analyzer analyzer, String text) {
        return read(
                analyzer,
                text,
                (term, offsets) -> new Word(
                        term,
                        text.substring(offsets.startOffset(), offsets.endOffset())
                                .toLowerCase(Locale.ROOT)));
    }

    public static List<String> terms(Analyzer analyzer, String text) {
        return read(analyzer, text, (term, _) -> term);
    }

    private static <T> List<T> read(Analyzer analyzer, String text, BiFunction<String, OffsetAttribute, T> word) {
        List<T> words = new ArrayList<>();
        try (TokenStream tokens = analyzer.tokenStream("", text)) {
            CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
            OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
            tokens.reset();
            while (tokens.incrementToken()) {
                words.add(word.apply(term.toString(), offsets));
            }
            tokens.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return words;
    }
}
