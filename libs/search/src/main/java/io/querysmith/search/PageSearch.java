package io.querysmith.search;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.search.Language;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.search.dense.VectorIndex;
import io.querysmith.search.index.PageIndex;
import io.querysmith.search.index.PageIndexWriter;
import io.querysmith.search.index.Searcher;
import io.querysmith.search.language.Languages;
import io.querysmith.search.ranked.RankedSearcher;
import io.querysmith.search.strict.StrictSearcher;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/** Search over the pages of one corpus, in any {@link SearchMode}. Safe to use from many threads. */
public interface PageSearch extends Closeable {
    /** Raise this when analysis or fields change, so that indexes on disk are built again. */
    int FORMAT = 2;

    /** The words of each {@code enrichment} question are indexed as part of its evidence pages. */
    static void write(
            SearchMode mode, Language language, Directory directory, List<Page> pages, List<Question> enrichment)
            throws IOException {
        PageIndexWriter writer = switch (mode) {
            case RANKED, HYBRID -> RankedSearcher.writer(language);
            case STRICT -> StrictSearcher.WRITER;
        };
        writer.write(directory, pages, enrichment);
    }

    /** Takes over a directory that {@link #write} has filled in the same mode and language. */
    static PageSearch open(SearchMode mode, Language language, Directory directory) throws IOException {
        PageIndex index = new PageIndex(directory);
        Searcher searcher = switch (mode) {
            case RANKED, HYBRID -> new RankedSearcher(index, language);
            case STRICT -> new StrictSearcher(index);
        };
        return new IndexedPages(index, searcher);
    }

    static PageSearch inMemory(SearchMode mode, List<Page> pages, List<Question> enrichment) throws IOException {
        return inMemory(mode, Languages.of(pages), pages, enrichment);
    }

    static PageSearch inMemory(SearchMode mode, Language language, List<Page> pages, List<Question> enrichment)
            throws IOException {
        Directory directory = new ByteBuffersDirectory();
        write(mode, language, directory, pages, enrichment);
        return open(mode, language, directory);
    }

    /** Any text is a query: only reading the index can fail. */
    default SearchResult search(Query query, int depth) throws IOException {
        return search(query, null, depth);
    }

    /**
     * The same with the vectors of these pages, if they have any.
     *
     * @throws InvalidInputException if the query has a vector that does not suit them
     */
    SearchResult search(Query query, @Nullable VectorIndex vectors, int depth) throws IOException;

    /**
     * The page's own text, without enrichment.
     *
     * @throws IllegalArgumentException if the corpus has no such page
     */
    String text(PageRef page) throws IOException;
}
