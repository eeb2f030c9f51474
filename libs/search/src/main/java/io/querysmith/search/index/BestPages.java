package io.querysmith.search.index;

import java.util.Arrays;
import java.util.List;

/** The best pages so far, as a heap with the worst on top. A queue of objects would take most of a search's time. */
final class BestPages {
    private final int[] docs;
    private final double[] scores;

    /** It begins full, of places that any match takes. */
    private BestPages(int size, double miss) {
        docs = new int[size];
        scores = new double[size];
        Arrays.fill(scores, miss);
    }

    /** Best first. At least {@code count} pages must score above {@code miss}. */
    static List<ScoredPage> of(double[] scoreByDoc, double miss, int count) {
        if (count == 0) {
            return List.of();
        }
        var best = new BestPages(count, miss);
        for (int doc = best.nextBetter(scoreByDoc, 0); doc >= 0; doc = best.nextBetter(scoreByDoc, doc + 1)) {
            best.replaceWorst(doc, scoreByDoc[doc], count);
        }
        return best.drain();
    }

    private int nextBetter(double[] scoreByDoc, int from) {
        double worst = scores[0];
        for (int doc = from; doc < scoreByDoc.length; doc++) {
            if (scoreByDoc[doc] > worst) {
                return doc;
            }
        }
        return -1;
    }

    private List<ScoredPage> drain() {
        var bestFirst = new ScoredPage[docs.length];
        for (int last = docs.length - 1; last >= 0; last--) {
            bestFirst[last] = new ScoredPage(docs[0], scores[0]);
            replaceWorst(docs[last], scores[last], last);
        }
        return List.of(bestFirst);
    }

    private void replaceWorst(int doc, double score, int size) {
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            int worse = child + 1 < size && isWorse(child + 1, docs[child], scores[child]) ? child + 1 : child;
            if (!isWorse(worse, doc, score)) {
                break;
            }
            docs[place] = docs[worse];
            scores[place] = scores[worse];
            place = worse;
        }
        docs[place] = doc;
        scores[place] = score;
    }

    private boolean isWorse(int place, int doc, double score) {
        return scores[place] < score || (scores[place] == score && docs[place] > doc);
    }
}
