package io.querysmith.search.strict;

import io.querysmith.search.index.PageIndex;
import java.io.IOException;
import java.util.List;

/**
 * Scores every page for a clause. It reads Lucene's postings itself, since Lucene's queries score in single precision,
 * give nothing for a NOT, and refuse a wide wildcard.
 */
final class ClauseScorer {
    /** Whoosh gives a flat score once a pattern stands for this many terms, which depends on the index's size. */
    private static final int MANY_TERMS = 1024;

    private static final int MANY_TERMS_IF_SMALL = 3;
    private static final int SMALL_INDEX = 5000;

    private final PageIndex index;
    private final Postings postings;

    ClauseScorer(PageIndex index) throws IOException {
        this.index = index;
        this.postings = new Postings(index);
    }

    PageScores score(Clause clause) throws IOException {
        return switch (clause) {
            case Clause.Blank() -> new PageScores(index.size());
            case Clause.HasTerm(String term) -> postings.score(List.of(term));
            case Clause.Phrase phrase -> phrase(phrase);
            case Clause.AnyTerm pattern -> anyTerm(pattern);
            case Clause.Filter(var test) -> PageScores.where(index.size(), doc -> test.test(index.entry(doc)));
            case Clause.Not(Clause excluded) -> {
                PageScores found = score(excluded);
                yield PageScores.where(index.size(), doc -> !found.matches(doc));
            }
            case Clause.Boosted(Clause boosted, double factor) -> score(boosted).times(factor);
            case Clause.Joined(Operator operator, List<Clause> clauses) -> joined(operator, clauses);
        };
    }

    private PageScores joined(Operator operator, List<? extends Clause> clauses) throws IOException {
        PageScores scores = score(clauses.getFirst());
        for (Clause clause : clauses.subList(1, clauses.size())) {
            scores.join(operator, score(clause));
        }
        return scores;
    }

    private PageScores phrase(Clause.Phrase phrase) throws IOException {
        PageScores allTerms = joined(
                Operator.AND, phrase.terms().stream().map(Clause.HasTerm::new).toList());
        return allTerms.join(
                Operator.REQUIRE, postings.inOrder(phrase, allTerms.docs().toArray()));
    }

    private PageScores anyTerm(Clause.AnyTerm pattern) throws IOException {
        List<String> terms = postings.expand(pattern);
        PageScores scores = postings.score(terms);
        int many = index.size() <= SMALL_INDEX ? MANY_TERMS_IF_SMALL : MANY_TERMS;
        return terms.size() < many ? scores : PageScores.where(index.size(), scores::matches);
    }
}
