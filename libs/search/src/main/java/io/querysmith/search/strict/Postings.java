package io.querysmith.search.strict;

import io.querysmith.search.index.PageIndex;
import io.querysmith.search.index.PostingLists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/** Reads which pages hold which terms, how often and where. */
final class Postings {
    private final PageIndex index;
    private final int pages;
    private final WhooshBm25 bm25;

    Postings(PageIndex index) throws IOException {
        this.index = index;
        pages = index.size();
        bm25 = new WhooshBm25(index.lengths(PageIndex.WORDS));
    }

    /** The sum of the terms' scores, on pages that hold any of them. */
    PageScores score(List<String> anyOf) {
        PageScores scores = new PageScores(pages);
        PostingLists lists = index.postings();
        for (String term : anyOf) {
            PostingLists.Span uses = lists.of(term);
            double idf = bm25.idf(uses.pages());
            for (int posting = uses.start(); posting < uses.end(); posting++) {
                int doc = lists.doc(posting);
                scores.add(doc, idf * bm25.termWeight(doc, lists.count(posting)));
            }
        }
        return scores;
    }

    List<String> expand(Clause.AnyTerm pattern) throws IOException {
        List<String> found = new ArrayList<>();
        TermsEnum vocabulary = index.terms(PageIndex.WORDS);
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
        TermsEnum vocabulary = index.terms(PageIndex.WORDS);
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
}
