package io.querysmith.search.ranked;

import static java.util.stream.Collectors.toMap;

import io.querysmith.contracts.search.Language;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.search.index.Blend;
import io.querysmith.search.index.Feedback;
import io.querysmith.search.index.HindsightWords;
import io.querysmith.search.index.PageIndex;
import io.querysmith.search.index.PageIndexWriter;
import io.querysmith.search.index.Ranking;
import io.querysmith.search.index.Searcher;
import io.querysmith.search.index.Word;
import io.querysmith.search.language.Analyzers;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.IndexOptions;

/** Ranked search: BM25 over any of a query's stems, each counted once. A query has no syntax. */
public final class RankedSearcher implements Searcher {
    /** Bounds the work of a search. Of a longer query's stems, the rarest that are on any page are kept. */
    private static final int MAX_STEMS = 1024;

    private final PageIndex index;
    private final Bm25Search bm25;
    private final WeightedSearch weighted;

    private final Analyzer analyzer;

    public RankedSearcher(PageIndex index, Language language) throws IOException {
        this.analyzer = Analyzers.of(language);
        this.weighted = new WeightedSearch(index, analyzer);
        this.index = index;
        this.bm25 = new Bm25Search(index);
    }

    public static PageIndexWriter writer(Language language) {
        Analyzer analyzer = Analyzers.of(language);
        return new PageIndexWriter(
                analyzer, IndexOptions.DOCS_AND_FREQS, (text, questions) -> Level.fieldsOf(analyzer, text, questions));
    }

    @Override
    public SearchResult search(String text, int depth) {
        return index.result(text, List.of(), top(weighted(Word.terms(analyzer, text), 1), depth));
    }

    @Override
    public SearchResult search(Query.Weighted query, Blend blend, int depth) throws IOException {
        return weighted.search(query, blend, depth);
    }

    /** A word that no page has costs nothing here. */
    @Override
    public String withKnownWords(String text) {
        return text;
    }

    @Override
    public SearchResult searchWithFeedback(String text, int depth) throws IOException {
        Set<String> stems = new LinkedHashSet<>(Word.terms(analyzer, text));
        Feedback feedback =
                Feedback.from(index, top(weighted(stems, 1), Feedback.PAGES).best());
        Map<String, Double> weights = weighted(stems, Feedback.QUERY_SHARE / stems.size());
        feedback.weights().forEach((stem, weight) -> weights.merge(stem, weight, Double::sum));
        List<String> added = feedback.addedTo(stems);
        return index.result(TermsMode.EXPAND.query(text, String.join(" ", added)), added, top(weights, depth));
    }

    /** They are spelt out, not stemmed, for a model to learn. */
    @Override
    public List<String> hindsightWords(String question, String page, TermsMode mode) {
        return HindsightWords.choose(index, Word.split(analyzer, question), Word.split(analyzer, page), mode).stream()
                .map(Word::spelling)
                .toList();
    }

    private Ranking top(Map<String, Double> weights, int depth) {
        return bm25.search(weights.size() <= MAX_STEMS ? weights : rarest(weights), depth);
    }

    private Map<String, Double> rarest(Map<String, Double> weights) {
        return weights.entrySet().stream()
                .map(stem -> Map.entry(stem, index.pagesWith(stem.getKey())))
                .filter(counted -> counted.getValue() > 0)
                .sorted(Map.Entry.comparingByValue())
                .limit(MAX_STEMS)
                .map(Map.Entry::getKey)
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static Map<String, Double> weighted(Collection<String> stems, double weight) {
        Map<String, Double> weights = new LinkedHashMap<>();
        stems.forEach(stem -> weights.put(stem, weight));
        return weights;
    }
}
