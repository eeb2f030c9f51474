package io.querysmith.formats;

import io.querysmith.contracts.data.Page;
import java.util.List;

/** The questions of one file, in its order. */
public record QuestionFile(String name, List<QuestionLine> lines) {

    /** Checks the evidence against the corpus, and gives every question a split. */
    public SplitQuestions prepare(List<Page> corpus, long seed) {
        EvidenceCheck.require(this, corpus);
        return Splitter.split(this, seed);
    }
}
