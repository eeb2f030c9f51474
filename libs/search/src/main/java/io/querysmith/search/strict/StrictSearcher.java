package io.querysmith.search.strict;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.search.index.Blend;
import io.querysmith.search.index.Feedback;
import io.querysmith.search.index.HindsightWords;
import io.querysmith.search.index.PageIndex;
import io.querysmith.search.index.PageIndexWriter;
import io.querysmith.search.index.Searcher;
import io.querysmith.search.index.Word;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.index.IndexOptions;

/** Strict search: DRAG's Boolean queries, with Whoosh's tokens and scores. Unlike there, no query can fail. */
public final class StrictSearcher implements Searcher {
    public static final PageIndexWriter WRITER = new PageIndexWriter(
            StrictAnalyzer.INSTANCE, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS, (_, _) -> List.of());

    /** A page holds these by chance, so a model that learnt to keep them would miss other pages. */
    private static final Set<String> QUESTION_WORDS = Set.of(
            "what", "which", "who", "whom", "whose", "where", "why", "how", "many", "much", "was", "were", "do", "does",
            "did", "has", "had");

    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern PLAIN_WORD =
            Pattern.compile("(?!(?:AND|OR|NOT|ANDNOT|ANDMAYBE|REQUIRE|TO)$)[\\p{L}\\p{N}_.,'-]+");

    private final PageIndex index;
    private final ClauseScorer scorer;

    public StrictSearcher(PageIndex index) throws IOException {
        this.index = index;
        this.scorer = new ClauseScorer(index);
    }

    @Override
    public SearchResult search(String text, int depth) throws IOException {
        return index.result(
                text, List.of(), scorer.score(QueryParser.parse(text)).top(depth));
    }

    @Override
    public SearchResult search(Query.Weighted query, Blend blend, int depth) {
        throw new IllegalArgumentException("Strict search has no weights");
    }

    /** Only plain words are dropped, since any other may be part of the syntax. */
    @Override
    public String withKnownWords(String text) {
        return SPACES.splitAsStream(text.strip())
                .filter(word -> !PLAIN_WORD.matcher(word).matches()
                        || StrictAnalyzer.terms(word).stream().allMatch(term -> index.pagesWith(term) > 0))
                .collect(joining(" "));
    }

    /** The query still decides which pages match: feedback only reorders them. */
    @Override
    public SearchResult searchWithFeedback(String text, int depth) throws IOException {
        PageScores scores = scorer.score(QueryParser.parse(text));
        Feedback feedback = Feedback.from(index, scores.top(Feedback.PAGES).best());
        Set<String> terms = Set.copyOf(StrictAnalyzer.terms(text));
        scores.times(Feedback.QUERY_SHARE / Math.max(1, terms.size()));
        for (var word : feedback.weights().entrySet()) {
            scores.join(
                    Operator.ANDMAYBE,
                    scorer.score(new Clause.HasTerm(word.getKey())).times(word.getValue()));
        }
        return index.result(text, feedback.addedTo(terms), scores.top(depth));
    }

    /** Terms hold no syntax, so together they are a query for the pages that have them all. */
    @Override
    public List<String> hindsightWords(String question, String page, TermsMode mode) {
        List<Word> asked = StrictAnalyzer.words(question).stream()
                .filter(word -> !QUESTION_WORDS.contains(word.term()))
                .toList();
        return HindsightWords.choose(index, asked, StrictAnalyzer.words(page), mode).stream()
                .map(Word::term)
                .toList();
    }
}
