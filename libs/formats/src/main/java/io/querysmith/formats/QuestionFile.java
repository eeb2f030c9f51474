package io.querysmith.formats;

import io.querysmith.contracts.data.Split;
import io.querysmith.formats.document.CorpusText;
import java.util.List;

/** The questions of one file, in its order. */
public record QuestionFile(String name, List<QuestionLine> lines, List<String> warnings) {
    public QuestionFile(String name, List<QuestionLine> lines) {
        this(name, lines, List.of());
    }

    /** Checks the evidence against the corpus, and gives every question a split. */
    public SplitQuestions prepare(CorpusText corpus, long seed) {
        return new EvidenceCheck(corpus).of(this).split(seed);
    }

    private SplitQuestions split(long seed) {
        List<QuestionLine> real =
                lines.stream().filter(line -> !line.synthetic()).toList();
        if (real.isEmpty() || real.size() == lines.size()) {
            return Splitter.split(this, seed);
        }
        // Beside real questions, synthetic ones only teach.
        List<QuestionLine> synthetic =
                lines.stream().filter(QuestionLine::synthetic).toList();
        SplitQuestions split = Splitter.split(new QuestionFile(name, real, warnings), seed);
        long moved = synthetic.stream()
                .filter(line -> line.split() != null && line.split() != Split.TRAIN)
                .count();
        return split.plus(synthetic.stream().map(line -> line.in(Split.TRAIN)).toList())
                .warning(
                        moved, "%s synthetic questions are moved to train, since there are real ones to measure with.");
    }
}
