package io.querysmith.search.ranked;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.contracts.search.Weights;
import io.querysmith.search.index.Blend;
import io.querysmith.search.index.PageIndex;
import io.querysmith.search.index.Word;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * BM25 over a page's text and its training questions, for words and for pairs of words. It reads the postings itself,
 * since Lucene fixes k1 and b for a searcher, and takes no weight below 1 for a field that it merges.
 */
final class WeightedSearch {
    private final PageIndex index;
    private final Lengths textLengths;
    private final Lengths questionLengths;
    private final Reliability reliability;

    private final Analyzer analyzer;

    WeightedSearch(PageIndex index, Analyzer analyzer) throws IOException {
        this.analyzer = analyzer;
        this.index = index;
        textLengths = Lengths.of(index.lengths(Level.WORDS.textField()));
        questionLengths = Lengths.of(index.lengths(Level.WORDS.questionsField()));
        reliability = Reliability.of(index.terms(Level.WORDS.questionsField()), index.terms(Level.WORDS.textField()));
    }

    SearchResult search(Query.Weighted query, Blend blend, int depth) throws IOException {
        Weights weights = query.weights();
        var scores = new Scores(weights);
        List<String> stems = Word.terms(analyzer, query.question());
        scores.addQuestion(Level.WORDS, stems, 1);
        if (weights.pairs() > 0) {
            scores.addQuestion(Level.PAIRS, stems, weights.pairs());
        }
        List<Vote> votes = Vote.count(analyzer, query.votes());
        TermsEnum text = index.terms(Level.WORDS.textField());
        for (Vote vote : votes) {
            scores.add(Uses.of(text, new BytesRef(vote.word().term())), textLengths, weights.model() * vote.share());
        }
        String shown = votes.stream().map(vote -> vote.shown(weights.model())).collect(joining(" "));
        return index.result(
                TermsMode.EXPAND.query(query.question(), shown),
                votes.stream().map(vote -> vote.word().spelling()).toList(),
                blend.rank(scores.byPage, depth));
    }

    /** Every page's score for one query. */
    private final class Scores {
        private final double[] byPage = new double[index.size()];
        private final Weights weights;
        private final Lengths lengths;

        Scores(Weights weights) {
            this.weights = weights;
            this.lengths = weights.merged() ? textLengths.plus(questionLengths, weights.enrichment()) : textLengths;
        }

        void addQuestion(Level level, List<String> stems, double weight) throws IOException {
            TermsEnum text = index.terms(level.textField());
            TermsEnum questions = index.terms(level.questionsField());
            double enrichment = weights.enrichment();
            for (String term : new LinkedHashSet<>(level.terms(stems))) {
                var bytes = new BytesRef(term);
                Uses onPages = Uses.of(text, bytes);
                Uses asked = Uses.of(questions, bytes);
                double trust =
                        level == Level.WORDS ? Math.pow(reliability.ofWord(asked, onPages), weights.reliability()) : 1;
                if (weights.merged()) {
                    add(onPages.plus(asked, enrichment), lengths, weight * trust);
                } else {
                    add(onPages, lengths, weight * trust);
                    add(asked, questionLengths, weight * trust * enrichment);
                }
            }
        }

        void add(Uses uses, Lengths field, double weight) {
            double rarity = Math.log1p((field.filled() - uses.size() + 0.5) / (uses.size() + 0.5));
            for (int place = 0; place < uses.size(); place++) {
                int page = uses.page(place);
                double damping = weights.k1() * (1 - weights.b() + weights.b() * field.relative(page));
                byPage[page] += weight * rarity * uses.count(place) / (uses.count(place) + damping);
            }
        }
    }
}
