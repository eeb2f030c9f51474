package io.querysmith.formats;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Split;
import java.util.List;

/** The questions of one file, in its order. */
public record QuestionFile(String name, List<QuestionLine> lines) {

    /** Checks the evidence against the corpus, and gives every question a split. */
    public SplitQuestions prepare(List<Page> corpus, long seed) {
        EvidenceCheck.require(this, corpus);
        List<QuestionLine> real =
                lines.stream().filter(line -> !line.synthetic()).toList();
        if (real.isEmpty() || real.size() == lines.size()) {
            return Splitter.split(this, seed);
        }
        // Beside real questions, synthetic ones only teach.
        List<QuestionLine> synthetic =
                lines.stream().filter(QuestionLine::synthetic).toList();
        SplitQuestions split = Splitter.split(new QuestionFile(name, real), seed);
        long moved = synthetic.stream()
                .filter(line -> line.split() != null && line.split() != Split.TRAIN)
                .count();
        return split.plus(synthetic.stream().map(line -> line.in(Split.TRAIN)).toList())
                .warning(
                        moved, "%s synthetic questions are moved to train, since there are real ones to measure with.");
    }
}
