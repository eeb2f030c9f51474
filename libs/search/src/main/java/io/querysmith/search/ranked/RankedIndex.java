package io.querysmith.search.ranked;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** Ranked search: BM25 over any of a query's words, each counted once. A query has no syntax, so none can fail. */
public final class RankedIndex implements Closeable {
    private final Directory directory;
    private final DirectoryReader reader;
    private final PageIndex index;

    /** Takes over a directory that {@link RankedIndexWriter} has filled. */
    public RankedIndex(Directory directory) throws IOException {
        this.directory = directory;
        this.reader = DirectoryReader.open(directory);
        this.index = new PageIndex(reader);
    }

    public static RankedIndex inMemory(List<Page> pages, List<Question> enrichment) throws IOException {
        Directory directory = new ByteBuffersDirectory();
        RankedIndexWriter.write(directory, pages, enrichment);
        return new RankedIndex(directory);
    }

    /** Safe to call from many threads. */
    public SearchResult search(Query query, int depth) throws IOException {
        return switch (query) {
            case Query.Text(String text) -> search(text, List.of(), equallyWeighted(text), depth);
            case Query.Rm3(String text) -> {
                Rm3.Expansion expansion = Rm3.expand(index, equallyWeighted(text));
                String shown = TermsMode.EXPAND.query(text, String.join(" ", expansion.added()));
                yield search(shown, expansion.added(), expansion.weights(), depth);
            }
            case Query.Hindsight hindsight -> {
                List<String> words = HindsightWords.choose(index, hindsight);
                String text = hindsight.mode().query(hindsight.question(), String.join(" ", words));
                yield search(text, words, equallyWeighted(text), depth);
            }
        };
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(reader, directory);
    }

    private SearchResult search(String query, List<String> words, Map<String, Double> weights, int depth)
            throws IOException {
        TopDocs found = index.search(weights, depth);
        return new SearchResult(
                query,
                words,
                found.totalHits.value(),
                Arrays.stream(found.scoreDocs).map(index::hit).toList());
    }

    private static Map<String, Double> equallyWeighted(String text) {
        Map<String, Double> weights = new LinkedHashMap<>();
        EnglishWords.stems(text).forEach(stem -> weights.put(stem, 1.0));
        return weights;
    }
}
