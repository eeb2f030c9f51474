package io.querysmith.search.ranked;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.search.Hit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.util.BytesRef;

/** Reads an index: BM25 over weighted stems, and the statistics that choosing words needs. */
final class PageIndex {
    private final IndexReader reader;
    private final IndexSearcher searcher;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<PageRef, Integer> docsByPage = new HashMap<>();

    PageIndex(IndexReader reader) throws IOException {
        this.reader = reader;
        // Lucene's default similarity is BM25 with k1 = 1.2 and b = 0.75.
        this.searcher = new IndexSearcher(reader);
        StoredFields stored = reader.storedFields();
        for (int doc = 0; doc < reader.maxDoc(); doc++) {
            Document fields = stored.document(doc);
            PageRef page = new PageRef(
                    fields.get(RankedIndexWriter.FILE),
                    fields.getField(RankedIndexWriter.PAGE_NUMBER)
                            .numericValue()
                            .intValue());
            entries.add(new Entry(
                    page,
                    fields.getField(RankedIndexWriter.TOTAL_PAGES)
                            .numericValue()
                            .intValue()));
            docsByPage.putIfAbsent(page, doc);
        }
    }

    TopDocs search(Map<String, Double> stemWeights, int depth) throws IOException {
        BooleanQuery.Builder anyWord = new BooleanQuery.Builder();
        for (String stem : searchable(stemWeights.keySet())) {
            float weight = Objects.requireNonNull(stemWeights.get(stem)).floatValue();
            anyWord.add(new BoostQuery(new TermQuery(term(stem)), weight), BooleanClause.Occur.SHOULD);
        }
        return searcher.search(
                anyWord.build(),
                new TopScoreDocCollectorManager(Math.clamp(entries.size(), 1, depth), Integer.MAX_VALUE));
    }

    Hit hit(ScoreDoc found) {
        Entry entry = entries.get(found.doc);
        return new Hit(entry.page().file(), entry.page().pageNumber(), entry.totalPages(), found.score);
    }

    String text(PageRef page) throws IOException {
        Integer doc = docsByPage.get(page);
        if (doc == null) {
            throw new IllegalArgumentException(
                    "The corpus has no page " + page.pageNumber() + " of '" + page.file() + "'");
        }
        return reader.storedFields().document(doc).get(RankedIndexWriter.TEXT);
    }

    /** How often each stem is on a page that a search found. */
    Map<String, Long> stemCounts(ScoreDoc found) throws IOException {
        Map<String, Long> counts = new HashMap<>();
        TermsEnum stems =
                reader.termVectors().get(found.doc, RankedIndexWriter.WORDS).iterator();
        for (BytesRef stem = stems.next(); stem != null; stem = stems.next()) {
            counts.put(stem.utf8ToString(), stems.totalTermFreq());
        }
        return counts;
    }

    int pages() {
        return entries.size();
    }

    int pagesWith(String stem) {
        try {
            return reader.docFreq(term(stem));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lucene limits the words of a query. Beyond that limit, the rarest of those that are on any page are kept. */
    private Collection<String> searchable(Set<String> stems) {
        if (stems.size() <= IndexSearcher.getMaxClauseCount()) {
            return stems;
        }
        return stems.stream()
                .map(stem -> Map.entry(stem, pagesWith(stem)))
                .filter(counted -> counted.getValue() > 0)
                .sorted(Map.Entry.comparingByValue())
                .limit(IndexSearcher.getMaxClauseCount())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Term term(String stem) {
        return new Term(RankedIndexWriter.WORDS, stem);
    }

    private record Entry(PageRef page, int totalPages) {}
}
