package io.querysmith.formats;

import io.querysmith.contracts.data.Question;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Deals questions into folds for cross-fitting. */
public final class Folds {
    private Folds() {}

    /** Near duplicates share a fold, since one would give the other's page away. */
    public static List<List<Question>> of(List<Question> questions, int count, long seed) {
        List<List<Question>> groups = NearDuplicates.groups(questions, Question::question, Question::evidence).stream()
                .sorted(Comparator.comparingLong(group ->
                        NearDuplicates.hash(seed + " " + group.getFirst().question())))
                .toList();
        List<List<Question>> folds =
                Stream.<List<Question>>generate(ArrayList::new).limit(count).toList();
        for (int place = 0; place < groups.size(); place++) {
            folds.get(place % count).addAll(groups.get(place));
        }
        return folds;
    }
}
