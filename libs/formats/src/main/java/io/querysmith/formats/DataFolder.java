package io.querysmith.formats;

import io.querysmith.contracts.data.Page;
import io.querysmith.formats.text.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A folder of pages and labelled questions, read and checked. */
public record DataFolder(
        Path pagesFile, Path questionsFile, List<Page> pages, SplitQuestions questions, List<String> warnings) {

    /** Accepts a folder that is sound but too small for a run: see {@link SplitQuestions#requireEnoughForARun()}. */
    public static DataFolder read(Path folder, long seed) {
        DataFiles files = new DataFiles(folder);
        Path pagesFile = files.pages();
        Path questionsFile = files.questions();
        List<Page> pages = UserFiles.read(pagesFile, PageReader::read);
        SplitQuestions questions =
                UserFiles.read(questionsFile, QuestionReader::read).prepare(pages, seed);

        List<String> warnings = new ArrayList<>();
        files.otherQuestions()
                .forEach(other -> warnings.add(other + " is ignored in favour of " + questionsFile + "."));
        List<Page> blank = pages.stream().filter(page -> page.text().isBlank()).toList();
        if (!blank.isEmpty()) {
            warnings.add(
                    "%s: no search can find the pages that have no text: %s in all, beginning with page %s of '%s'."
                            .formatted(
                                    pagesFile,
                                    blank.size(),
                                    blank.getFirst().pageNumber(),
                                    blank.getFirst().file()));
        }
        warnings.addAll(questions.warnings());
        return new DataFolder(pagesFile, questionsFile, pages, questions, List.copyOf(warnings));
    }

    /** Reads the corpus alone, so the folder needs no questions. */
    public static List<Page> readPages(Path folder) {
        return UserFiles.read(new DataFiles(folder).pages(), PageReader::read);
    }

    public int documents() {
        return (int) pages.stream().map(Page::file).distinct().count();
    }
}
