package io.querysmith.search.ranked;

import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * How much a word in a question says about its page. Askers use some words, such as "show" or "my", whatever the page,
 * and their rarity in the corpus does not tell. The training questions do: a word is borne out where the page's text,
 * or another of its questions, has it too.
 *
 * @param usual the share of all their words that are borne out
 */
record Reliability(double usual) {
    /** A word begins with so many uses of the usual kind, which keeps a rare one near 1. */
    private static final double PRIOR_USES = 4;

    static Reliability of(TermsEnum questions, TermsEnum text) throws IOException {
        double uses = 0;
        double borneOut = 0;
        for (BytesRef term = questions.next(); term != null; term = questions.next()) {
            uses += questions.totalTermFreq();
            borneOut += borneOut(Uses.ofCurrent(questions), Uses.of(text, term));
        }
        return new Reliability((borneOut + 1) / (uses + 1));
    }

    /** 1 for a word that is borne out as often as most. */
    double ofWord(Uses asked, Uses onPages) {
        double uses = IntStream.range(0, asked.size()).mapToDouble(asked::count).sum();
        return (borneOut(asked, onPages) / usual + PRIOR_USES) / (uses + PRIOR_USES);
    }

    private static double borneOut(Uses asked, Uses onPages) {
        return IntStream.range(0, asked.size())
                .filter(place -> asked.count(place) > 1 || onPages.has(asked.page(place)))
                .mapToDouble(asked::count)
                .sum();
    }
}
