package io.querysmith.formats;

import io.querysmith.contracts.data.Page;
import io.querysmith.formats.document.CorpusText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A folder of documents or pages and labelled questions, read and checked. */
public record DataFolder(List<Page> pages, SplitQuestions questions, List<String> warnings) {
    /** Accepts a folder that is sound but too small for a run: see {@link SplitQuestions#requireEnoughForARun()}. */
    public static DataFolder read(Path folder, long seed) {
        try (DataFiles files = DataFiles.of(folder)) {
            // The questions go first, since a fault in them should not wait for OCR.
            Optional<QuestionFile> given = files.questions();
            CorpusText corpus = files.corpus();
            SplitQuestions questions = SplitQuestions.of(given, corpus, seed);
            List<String> warnings = new ArrayList<>(corpus.warnings());
            if (given.isEmpty()) {
                warnings.add(
                        folder
                                + " has no file named questions, so synthetic questions are made of the pages. Real ones are a far better test.");
            }
            warnings.addAll(questions.warnings());
            return new DataFolder(corpus.pages(), questions, List.copyOf(warnings));
        }
    }

    /** Reads the corpus alone, so the folder needs no questions. */
    public static List<Page> readPages(Path folder, Consumer<String> warn) {
        try (DataFiles files = DataFiles.of(folder)) {
            CorpusText corpus = files.corpus();
            corpus.warnings().forEach(warn);
            return corpus.pages();
        }
    }

    public int documents() {
        return (int) pages.stream().map(Page::file).distinct().count();
    }
}
