package io.querysmith.formats;

import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Page;
import io.querysmith.formats.pdf.PdfFolder;
import io.querysmith.formats.pdf.PdfPages;
import io.querysmith.formats.synthetic.SyntheticQuestions;
import io.querysmith.formats.text.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A folder of pages or PDFs and labelled questions, read and checked. */
public record DataFolder(List<Page> pages, SplitQuestions questions, List<String> warnings) {

    /** Accepts a folder that is sound but too small for a run: see {@link SplitQuestions#requireEnoughForARun()}. */
    public static DataFolder read(Path folder, long seed) {
        DataFiles files = new DataFiles(folder);
        Optional<Path> questionsFile = files.questions();
        PdfPages corpus = corpus(files);
        List<String> warnings = new ArrayList<>(corpus.warnings());
        SplitQuestions questions;
        if (questionsFile.isPresent()) {
            Path file = questionsFile.get();
            questions = without(corpus.skipped(), UserFiles.read(file, QuestionReader::read), warnings)
                    .prepare(corpus.pages(), seed);
            files.otherQuestions(file).forEach(other -> warnings.add(other + " is ignored in favour of " + file + "."));
        } else {
            questions = SyntheticQuestions.setOf(corpus.pages(), seed);
            warnings.add(folder.resolve("questions.jsonl")
                    + " is missing, so synthetic questions are made of the pages. Real ones are a far better test.");
        }
        List<Page> blank =
                corpus.pages().stream().filter(page -> page.text().isBlank()).toList();
        if (!blank.isEmpty()) {
            warnings.add(
                    "%s: no search can find the pages that have no text: %s in all, beginning with page %s of '%s'."
                            .formatted(
                                    folder,
                                    blank.size(),
                                    blank.getFirst().pageNumber(),
                                    blank.getFirst().file()));
        }
        warnings.addAll(questions.warnings());
        return new DataFolder(corpus.pages(), questions, List.copyOf(warnings));
    }

    /** Reads the corpus alone, so the folder needs no questions. */
    public static List<Page> readPages(Path folder, Consumer<String> warn) {
        PdfPages corpus = corpus(new DataFiles(folder));
        corpus.warnings().forEach(warn);
        return corpus.pages();
    }

    public int documents() {
        return (int) pages.stream().map(Page::file).distinct().count();
    }

    /** A file of pages comes before PDFs, since it may be their OCR text. */
    private static PdfPages corpus(DataFiles files) {
        return files.pages()
                .map(file -> new PdfPages(UserFiles.read(file, PageReader::read), Set.of(), List.of()))
                .orElseGet(() -> PdfFolder.read(files.pdfs()));
    }

    /** A question about a PDF that cannot be read would pass for a miss. */
    private static QuestionFile without(Set<String> skippedPdfs, QuestionFile questions, List<String> warnings) {
        List<QuestionLine> kept = questions.lines().stream()
                .filter(line -> line.evidence().stream().map(Evidence::document).noneMatch(skippedPdfs::contains))
                .toList();
        if (kept.size() < questions.lines().size()) {
            warnings.add("%s: the questions whose evidence is in a PDF that was left out are left out too: %s in all."
                    .formatted(questions.name(), questions.lines().size() - kept.size()));
        }
        return new QuestionFile(questions.name(), kept);
    }
}
