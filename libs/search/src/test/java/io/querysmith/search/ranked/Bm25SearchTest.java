package io.querysmith.search.ranked;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.search.Language;
import io.querysmith.formats.DataFolder;
import io.querysmith.search.index.PageIndex;
import io.querysmith.search.index.Ranking;
import io.querysmith.search.index.ScoredPage;
import io.querysmith.search.index.Word;
import io.querysmith.search.language.Analyzers;
import io.querysmith.testdata.SharedData;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

/** Lucene's own query is the oracle. */
class Bm25SearchTest {
    private static final int DEPTH = 100;
    private static final int QUESTIONS = 400;

    @Test
    void pagesScoresAndTiesAreExactlyLucenesWithAndWithoutWeights() throws IOException {
        DataFolder data = DataFolder.read(SharedData.path("data/tldr"), 0);
        var random = new Random(0);
        try (PageIndex index = indexOf(data.pages())) {
            var bm25 = new Bm25Search(index);
            for (Question question : data.questions().questions().subList(0, QUESTIONS)) {
                Map<String, Double> weights = new LinkedHashMap<>();
                Word.terms(Analyzers.of(Language.ENGLISH), question.question()).forEach(stem -> weights.put(stem, 1.0));
                assertThat(bm25.search(weights, DEPTH)).isEqualTo(byLucene(index, weights));

                weights.replaceAll((_, _) -> random.nextDouble(0.001, 1));
                assertThat(bm25.search(weights, DEPTH)).isEqualTo(byLucene(index, weights));
            }
        }
    }

    private static PageIndex indexOf(List<Page> pages) throws IOException {
        var directory = new ByteBuffersDirectory();
        RankedSearcher.writer(Language.ENGLISH).write(directory, pages, List.of());
        return new PageIndex(directory);
    }

    private static Ranking byLucene(PageIndex index, Map<String, Double> weights) throws IOException {
        var anyStem = new BooleanQuery.Builder();
        weights.forEach((stem, weight) -> anyStem.add(
                new BoostQuery(new TermQuery(new Term(PageIndex.WORDS, stem)), weight.floatValue()),
                BooleanClause.Occur.SHOULD));
        TopDocs found = new IndexSearcher(index.reader())
                .search(anyStem.build(), new TopScoreDocCollectorManager(DEPTH, Integer.MAX_VALUE));
        return new Ranking(
                found.totalHits.value(),
                Arrays.stream(found.scoreDocs)
                        .map(hit -> new ScoredPage(hit.doc, hit.score))
                        .toList());
    }
}
