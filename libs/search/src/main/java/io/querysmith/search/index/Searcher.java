package io.querysmith.search.index;

import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import java.io.IOException;
import java.util.List;

/** What differs between search modes, once the index is open. */
public interface Searcher {

    SearchResult search(String text, int depth) throws IOException;

    /** Only ranked search has weights, and any other throws. */
    SearchResult search(Query.Weighted query, Blend blend, int depth) throws IOException;

    default SearchResult search(Query.Weighted query, int depth) throws IOException {
        return search(query, Blend.WORDS_ALONE, depth);
    }

    /** The text without the words that could only keep it from finding anything. */
    String withKnownWords(String text);

    /** Searches twice, and lets the words of the first search's best hits count in the second. */
    SearchResult searchWithFeedback(String text, int depth) throws IOException;

    /** What someone who had read the page would add to the question, or write in its place. */
    List<String> hindsightWords(String question, String page, TermsMode mode);
}
