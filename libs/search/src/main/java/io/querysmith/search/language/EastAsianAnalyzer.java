package io.querysmith.search.language;

import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.cjk.CJKWidthFilter;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.en.PorterStemFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;

/**
 * Characters and their pairs, which need no dictionary. Lucene's own has pairs alone, and so misses a word of one
 * character. English words among them are stemmed.
 */
final class EastAsianAnalyzer extends Analyzer {
    private static final int SCRIPTS =
            CJKBigramFilter.HAN | CJKBigramFilter.HIRAGANA | CJKBigramFilter.KATAKANA | CJKBigramFilter.HANGUL;

    @Override
    protected TokenStreamComponents createComponents(String field) {
        var source = new StandardTokenizer();
        TokenStream paired = new CJKBigramFilter(new LowerCaseFilter(new CJKWidthFilter(source)), SCRIPTS, true);
        return new TokenStreamComponents(
                source, new PorterStemFilter(new StopFilter(paired, EnglishAnalyzer.ENGLISH_STOP_WORDS_SET)));
    }
}
