package io.querysmith.search.strict;

import io.querysmith.search.index.PageIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Reads which pages hold which terms, how often and where. */
final class Postings {
    private final @Nullable Terms terms;
    private final int pages;
    private final WhooshBm25 bm25;

    Postings(PageIndex index) throws IOException {
        terms = MultiTerms.getTerms(index.reader(), PageIndex.WORDS);
        pages = index.size();
        bm25 = new WhooshBm25(lengths());
    }

    /** The sum of the terms' scores, on pages that hold any of them. */
    PageScores score(List<String> anyOf) throws IOException {
        PageScores scores = new PageScores(pages);
        TermsEnum vocabulary = vocabulary();
        for (String term : anyOf) {
            if (vocabulary.seekExact(new BytesRef(term))) {
                double idf = bm25.idf(vocabulary.docFreq());
                PostingsEnum uses = vocabulary.postings(null, PostingsEnum.FREQS);
                while (uses.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                    scores.add(uses.docID(), idf * bm25.termWeight(uses.docID(), uses.freq()));
                }
            }
        }
        return scores;
    }

    List<String> expand(Clause.AnyTerm pattern) throws IOException {
        List<String> found = new ArrayList<>();
        TermsEnum vocabulary = vocabulary();
        BytesRef term = vocabulary.seekCeil(new BytesRef(pattern.prefix())) == TermsEnum.SeekStatus.END
                ? null
                : vocabulary.term();
        for (; term != null; term = vocabulary.next()) {
            String text = term.utf8ToString();
            if (!text.startsWith(pattern.prefix())) {
                break;
            }
            if (pattern.test().test(text)) {
                found.add(text);
            }
        }
        return found;
    }

    /** The pages where the phrase's terms stand in order, among candidates that hold them all. */
    PageScores inOrder(Clause.Phrase phrase, int[] candidates) throws IOException {
        PageScores found = new PageScores(pages);
        List<PostingsEnum> uses = new ArrayList<>();
        TermsEnum vocabulary = vocabulary();
        for (String term : phrase.terms()) {
            if (!vocabulary.seekExact(new BytesRef(term))) {
                return found;
            }
            uses.add(vocabulary.postings(null, PostingsEnum.POSITIONS));
        }
        for (int doc : candidates) {
            int[] ends = positions(uses.getFirst(), doc);
            for (int i = 1; i < uses.size() && ends.length > 0; i++) {
                ends = following(ends, positions(uses.get(i), doc), phrase.distance());
            }
            if (ends.length > 0) {
                found.add(doc, 1);
            }
        }
        return found;
    }

    private static int[] positions(PostingsEnum uses, int doc) throws IOException {
        uses.advance(doc);
        int[] positions = new int[uses.freq()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = uses.nextPosition();
        }
        return positions;
    }

    /** The positions that come at most {@code distance} after one of the ends. */
    private static int[] following(int[] ends, int[] positions, int distance) {
        return Arrays.stream(positions)
                .filter(position -> {
                    int found = Arrays.binarySearch(ends, position - 1);
                    int nearest = found >= 0 ? found : -found - 2;
                    return nearest >= 0 && position - ends[nearest] <= distance;
                })
                .toArray();
    }

    /** Lucene's own lengths are rounded otherwise than Whoosh's, so they are counted afresh. */
    private int[] lengths() throws IOException {
        int[] lengths = new int[pages];
        TermsEnum vocabulary = vocabulary();
        PostingsEnum uses = null;
        while (vocabulary.next() != null) {
            uses = vocabulary.postings(uses, PostingsEnum.FREQS);
            while (uses.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                lengths[uses.docID()] += uses.freq();
            }
        }
        return lengths;
    }

    private TermsEnum vocabulary() throws IOException {
        return terms == null ? TermsEnum.EMPTY : terms.iterator();
    }
}
