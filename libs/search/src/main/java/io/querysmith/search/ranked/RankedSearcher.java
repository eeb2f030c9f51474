package io.querysmith.search.ranked;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.search.index.Feedback;
import io.querysmith.search.index.HindsightWords;
import io.querysmith.search.index.PageIndex;
import io.querysmith.search.index.PageIndexWriter;
import io.querysmith.search.index.ScoredPage;
import io.querysmith.search.index.Searcher;
import io.querysmith.search.index.Word;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;

/** Ranked search: BM25 over any of a query's stems, each counted once. A query has no syntax. */
public final class RankedSearcher implements Searcher {
    static final Analyzer ENGLISH = new EnglishAnalyzer();

    public static final PageIndexWriter WRITER =
            new PageIndexWriter(ENGLISH, IndexOptions.DOCS_AND_FREQS, Level::fieldsOf);

    private final PageIndex index;
    private final IndexSearcher searcher;
    private final WeightedSearch weighted;

    public RankedSearcher(PageIndex index) throws IOException {
        this.weighted = new WeightedSearch(index);
        this.index = index;
        // Lucene's default similarity is BM25 with k1 = 1.2 and b = 0.75.
        this.searcher = new IndexSearcher(index.reader());
    }

    @Override
    public SearchResult search(String text, int depth) throws IOException {
        return result(text, List.of(), top(weighted(stems(text), 1), depth));
    }

    @Override
    public SearchResult search(Query.Weighted query, int depth) throws IOException {
        return weighted.search(query, depth);
    }

    /** A word that no page has costs nothing here. */
    @Override
    public String withKnownWords(String text) {
        return text;
    }

    @Override
    public SearchResult searchWithFeedback(String text, int depth) throws IOException {
        Set<String> stems = stems(text);
        Feedback feedback = Feedback.from(index, pages(top(weighted(stems, 1), Feedback.PAGES)));
        Map<String, Double> weights = weighted(stems, Feedback.QUERY_SHARE / stems.size());
        feedback.weights().forEach((stem, weight) -> weights.merge(stem, weight, Double::sum));
        List<String> added = feedback.addedTo(stems);
        return result(TermsMode.EXPAND.query(text, String.join(" ", added)), added, top(weights, depth));
    }

    /** They are spelt out, not stemmed, for a model to learn. */
    @Override
    public List<String> hindsightWords(String question, String page, TermsMode mode) {
        return HindsightWords.choose(index, Word.split(ENGLISH, question), Word.split(ENGLISH, page), mode).stream()
                .map(Word::spelling)
                .toList();
    }

    private TopDocs top(Map<String, Double> weights, int depth) throws IOException {
        BooleanQuery.Builder anyWord = new BooleanQuery.Builder();
        for (String stem : searchable(weights.keySet())) {
            float weight = requireNonNull(weights.get(stem)).floatValue();
            anyWord.add(
                    new BoostQuery(new TermQuery(new Term(PageIndex.WORDS, stem)), weight), BooleanClause.Occur.SHOULD);
        }
        return searcher.search(
                anyWord.build(),
                new TopScoreDocCollectorManager(Math.clamp(index.size(), 1, depth), Integer.MAX_VALUE));
    }

    /** Lucene limits the words of a query. Beyond that limit, the rarest of those that are on any page are kept. */
    private Collection<String> searchable(Set<String> stems) {
        if (stems.size() <= IndexSearcher.getMaxClauseCount()) {
            return stems;
        }
        return stems.stream()
                .map(stem -> Map.entry(stem, index.pagesWith(stem)))
                .filter(counted -> counted.getValue() > 0)
                .sorted(Map.Entry.comparingByValue())
                .limit(IndexSearcher.getMaxClauseCount())
                .map(Map.Entry::getKey)
                .toList();
    }

    private SearchResult result(String query, List<String> words, TopDocs found) {
        return new SearchResult(query, words, found.totalHits.value(), index.hits(pages(found)));
    }

    private static List<ScoredPage> pages(TopDocs found) {
        return Arrays.stream(found.scoreDocs)
                .map(hit -> new ScoredPage(hit.doc, hit.score))
                .toList();
    }

    private static Set<String> stems(String text) {
        return Word.split(ENGLISH, text).stream().map(Word::term).collect(toCollection(LinkedHashSet::new));
    }

    private static Map<String, Double> weighted(Set<String> stems, double weight) {
        Map<String, Double> weights = new LinkedHashMap<>();
        stems.forEach(stem -> weights.put(stem, weight));
        return weights;
    }
}
