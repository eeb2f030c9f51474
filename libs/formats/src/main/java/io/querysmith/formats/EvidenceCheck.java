package io.querysmith.formats;

import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import java.util.List;
import java.util.Set;

/** Refuses evidence that no search could ever find, which would pass for a miss and lower every score. */
final class EvidenceCheck {

    private EvidenceCheck() {}

    static void require(QuestionFile questions, List<Page> corpus) {
        Set<PageRef> known = corpus.stream().map(Page::ref).collect(toSet());
        List<QuestionLine> faulty = questions.lines().stream()
                .filter(line -> !line.evidence().stream().map(Evidence::ref).allMatch(known::contains))
                .toList();
        if (faulty.isEmpty()) {
            return;
        }
        QuestionLine first = faulty.getFirst();
        Evidence unknown = first.evidence().stream()
                .filter(evidence -> !known.contains(evidence.ref()))
                .findFirst()
                .orElseThrow();
        String others = faulty.size() == 1 ? "" : " In all, " + faulty.size() + " questions have this fault.";
        throw first.location()
                .problem("the evidence of '%s' names page %s of '%s', but %s Mend the evidence, or add the page.%s"
                        .formatted(first.id(), unknown.page(), unknown.document(), why(unknown, corpus), others));
    }

    private static String why(Evidence unknown, List<Page> corpus) {
        var numbers = corpus.stream()
                .filter(page -> page.file().equals(unknown.document()))
                .mapToInt(Page::pageNumber)
                .summaryStatistics();
        if (numbers.getCount() > 0) {
            return "the corpus lacks that page: the document's first is %s and its last is %s."
                    .formatted(numbers.getMin(), numbers.getMax());
        }
        String stem = stem(unknown.document());
        String hint = corpus.stream()
                .map(Page::file)
                .filter(file -> stem(file).equalsIgnoreCase(stem))
                .findFirst()
                .map(file -> " Did you mean '" + file + "'?")
                .orElse("");
        return "the corpus has no such document." + hint;
    }

    /** A name without its folder and extension, the parts that people most often get wrong. */
    private static String stem(String file) {
        return file.substring(file.lastIndexOf('/') + 1).replaceFirst("\\.\\w+$", "");
    }
}
