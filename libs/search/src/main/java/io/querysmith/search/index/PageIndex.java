package io.querysmith.search.index;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.SearchResult;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/** An open index: its pages in the corpus's order, and the statistics that choosing words needs. */
public final class PageIndex implements Closeable {
    /** The field that is searched. */
    public static final String WORDS = "words";

    private final Directory directory;
    private final DirectoryReader reader;
    private final PostingLists postings;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<PageRef, Integer> docsByPage = new HashMap<>();

    /** Takes over a directory that {@link PageIndexWriter} has filled. */
    public PageIndex(Directory directory) throws IOException {
        this.directory = directory;
        this.reader = DirectoryReader.open(directory);
        this.postings = new PostingLists(terms(WORDS), Math.toIntExact(reader.getSumDocFreq(WORDS)));
        StoredFields stored = reader.storedFields();
        for (int doc = 0; doc < reader.maxDoc(); doc++) {
            Document fields = stored.document(doc);
            PageRef page = new PageRef(fields.get(PageIndexWriter.FILE), number(fields, PageIndexWriter.PAGE_NUMBER));
            entries.add(new Entry(page, number(fields, PageIndexWriter.TOTAL_PAGES)));
            docsByPage.putIfAbsent(page, doc);
        }
    }

    public IndexReader reader() {
        return reader;
    }

    public int size() {
        return entries.size();
    }

    public Entry entry(int doc) {
        return entries.get(doc);
    }

    public SearchResult result(String query, List<String> words, Ranking found) {
        return new SearchResult(
                query,
                words,
                found.total(),
                found.best().stream().map(this::hit).toList());
    }

    public String text(PageRef page) throws IOException {
        Integer doc = docsByPage.get(page);
        if (doc == null) {
            throw new IllegalArgumentException(
                    "The corpus has no page " + page.pageNumber() + " of '" + page.file() + "'");
        }
        return reader.storedFields().document(doc).get(PageIndexWriter.TEXT);
    }

    public int pagesWith(String term) {
        return postings.of(term).pages();
    }

    /** Those of the field that is searched. */
    public PostingLists postings() {
        return postings;
    }

    /** A new cursor over a field's terms. */
    public TermsEnum terms(String field) throws IOException {
        Terms terms = MultiTerms.getTerms(reader, field);
        return terms == null ? TermsEnum.EMPTY : terms.iterator();
    }

    /** How many words each page has in a field. They are counted, since the lengths that Lucene keeps are rounded. */
    public int[] lengths(String field) throws IOException {
        int[] lengths = new int[size()];
        TermsEnum vocabulary = terms(field);
        PostingsEnum uses = null;
        while (vocabulary.next() != null) {
            uses = vocabulary.postings(uses, PostingsEnum.FREQS);
            while (uses.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                lengths[uses.docID()] += uses.freq();
            }
        }
        return lengths;
    }

    /** How often each term is on a page. */
    Map<String, Long> termCounts(int doc) throws IOException {
        Map<String, Long> counts = new HashMap<>();
        Terms onPage = reader.termVectors().get(doc, WORDS);
        TermsEnum terms = onPage == null ? TermsEnum.EMPTY : onPage.iterator();
        for (BytesRef term = terms.next(); term != null; term = terms.next()) {
            counts.put(term.utf8ToString(), terms.totalTermFreq());
        }
        return counts;
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(reader, directory);
    }

    private Hit hit(ScoredPage found) {
        Entry entry = entry(found.doc());
        return new Hit(entry.page().file(), entry.page().pageNumber(), entry.totalPages(), found.score());
    }

    private static int number(Document fields, String name) {
        return fields.getField(name).numericValue().intValue();
    }

    /** What is known of a page without reading it. */
    public record Entry(PageRef page, int totalPages) {}
}
