package io.querysmith.search;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.search.dense.VectorIndex;
import io.querysmith.search.dense.VectorSearch;
import io.querysmith.search.index.PageIndex;
import io.querysmith.search.index.Searcher;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers each kind of query with one mode's searcher. */
record IndexedPages(PageIndex index, Searcher searcher) implements PageSearch {

    @Override
    public SearchResult search(Query query, @Nullable VectorIndex vectors, int depth) throws IOException {
        return switch (query) {
            case Query.Text(String text) -> searcher.search(text, depth);
            case Query.Known(String text) -> searcher.search(searcher.withKnownWords(text), depth);
            case Query.Weighted weighted -> searcher.search(weighted, depth);
            case Query.Dense(String text, Embedding vector) ->
                index.result(text, List.of(), VectorSearch.of(vectors, vector).alone(depth));
            case Query.Hybrid(Query.Weighted words, Embedding vector) ->
                searcher.search(
                        words,
                        VectorSearch.of(vectors, vector).addedTo(words.weights().vector()),
                        depth);
            case Query.Rm3(String text) -> searcher.searchWithFeedback(text, depth);
            case Query.Hindsight(String question, PageRef goldPage, TermsMode mode) -> {
                List<String> words = searcher.hindsightWords(question, text(goldPage), mode);
                SearchResult found = searcher.search(mode.query(question, String.join(" ", words)), depth);
                yield new SearchResult(found.query(), words, found.total(), found.hits());
            }
        };
    }

    @Override
    public String text(PageRef page) throws IOException {
        return index.text(page);
    }

    @Override
    public void close() throws IOException {
        index.close();
    }
}
