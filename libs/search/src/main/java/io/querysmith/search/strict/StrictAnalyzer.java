package io.querysmith.search.strict;

import io.querysmith.search.index.Word;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.miscellaneous.CodepointCountFilter;
import org.apache.lucene.analysis.pattern.PatternTokenizer;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/** Whoosh's tokens: runs of letters, digits and underscores, with single dots inside. Nothing is stemmed. */
final class StrictAnalyzer extends Analyzer {
    static final StrictAnalyzer INSTANCE = new StrictAnalyzer();

    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{N}_]++(?:\\.[\\p{L}\\p{N}_]++)*+");
    private static final int SHORTEST_TOKEN = 2;

    /** Whoosh has no limit, but Lucene refuses a term of more than 32 kB. */
    private static final int LONGEST_TOKEN = 8000;

    private static final CharArraySet STOP_WORDS = StopFilter.makeStopSet(
            ("a an and are as at be by can for from have if in is it may not of on or tbd that the this to us we when"
                            + " will with yet you your")
                    .split(" ", -1));

    private StrictAnalyzer() {}

    static List<Word> words(String text) {
        return Word.split(INSTANCE, text);
    }

    static List<String> terms(String text) {
        return Word.terms(INSTANCE, text);
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
        PatternTokenizer source = new PatternTokenizer(TOKEN, 0);
        TokenStream sized = new CodepointCountFilter(new LowerCaseFilter(source), SHORTEST_TOKEN, LONGEST_TOKEN);
        return new TokenStreamComponents(source, new WithoutGaps(new StopFilter(sized, STOP_WORDS)));
    }

    /** Keeps a phrase from running out of a page's text and into a question that enriches it. */
    @Override
    public int getPositionIncrementGap(String field) {
        return 1000;
    }

    /** Words on either side of a dropped token are neighbours. */
    private static final class WithoutGaps extends TokenFilter {
        private final PositionIncrementAttribute increment = addAttribute(PositionIncrementAttribute.class);

        WithoutGaps(TokenStream input) {
            super(input);
        }

        @Override
        public boolean incrementToken() throws IOException {
            boolean found = input.incrementToken();
            increment.setPositionIncrement(1);
            return found;
        }
    }
}
