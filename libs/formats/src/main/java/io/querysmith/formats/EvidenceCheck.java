package io.querysmith.formats;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.formats.document.CorpusText;
import io.querysmith.formats.document.DocumentNames;
import io.querysmith.formats.text.InputLimits;
import io.querysmith.formats.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Turns evidence as it was written into pages of the corpus. It refuses what no search could ever find, which would
 * pass for a miss and lower every score.
 */
final class EvidenceCheck {
    private final Map<String, List<Evidence>> pagesByDocument;
    private final Set<Evidence> pages;
    private final Set<String> skipped;
    private final Map<String, String> paths;
    private final DocumentNames names;

    EvidenceCheck(CorpusText corpus) {
        List<Evidence> all = corpus.pages().stream()
                .map(page -> new Evidence(page.file(), page.pageNumber()))
                .toList();
        this.pagesByDocument = all.stream().collect(groupingBy(Evidence::document));
        this.pages = new HashSet<>(all);
        this.skipped = corpus.skipped();
        this.paths = corpus.paths();
        this.names = new DocumentNames(Stream.concat(pagesByDocument.keySet().stream(), skipped.stream())
                .toList());
    }

    QuestionFile of(QuestionFile file) {
        List<QuestionLine> kept = file.lines().stream()
                .filter(line -> line.evidence().stream().noneMatch(this::isSkipped))
                .toList();
        requireSound(kept);
        requireFewEnough(file.name(), kept);
        List<String> warnings = new ArrayList<>(file.warnings());
        List<String> misplaced = inOtherFolders(kept);
        if (!misplaced.isEmpty()) {
            warnings.add(
                    "%s: evidence names other folders than the documents have, and goes by the file's name alone: %s."
                            .formatted(file.name(), Names.some(misplaced)));
        }
        if (kept.size() < file.lines().size()) {
            warnings.add(
                    "%s: the questions whose evidence is in a document that was left out are left out too: %s in all."
                            .formatted(file.name(), file.lines().size() - kept.size()));
        }
        long vague = kept.stream()
                .filter(line ->
                        line.evidence().stream().anyMatch(each -> pagesOf(each).size() > 1))
                .count();
        if (vague > 0) {
            warnings.add("%s: %s of the questions name a document without a page, so any of its pages is a hit."
                    .formatted(file.name(), vague));
        }
        return new QuestionFile(
                file.name(),
                kept.stream()
                        .map(line -> line.withEvidence(line.evidence().stream()
                                .map(this::pagesOf)
                                .flatMap(List::stream)
                                .distinct()
                                .toList()))
                        .toList(),
                warnings);
    }

    /** A picture or a broken file is not meant where a document goes by the same name. */
    private Set<String> meantBy(Evidence evidence) {
        Set<String> meant = names.meantBy(evidence.document());
        return skipped.containsAll(meant)
                ? meant
                : meant.stream().filter(name -> !skipped.contains(name)).collect(toCollection(TreeSet::new));
    }

    private List<String> inOtherFolders(List<QuestionLine> lines) {
        return lines.stream()
                .flatMap(line -> line.evidence().stream())
                .flatMap(evidence -> Stream.ofNullable(
                                paths.get(meantBy(evidence).iterator().next()))
                        .filter(path -> DocumentNames.differInFolders(evidence.document(), path))
                        .map(path -> "'%s' for %s".formatted(evidence.document(), path)))
                .distinct()
                .toList();
    }

    private void requireFewEnough(String file, List<QuestionLine> lines) {
        long named = lines.stream()
                .flatMap(line -> line.evidence().stream())
                .mapToLong(evidence -> pagesOf(evidence).size())
                .sum();
        if (named > InputLimits.EVIDENCE_PAGES) {
            throw new InvalidInputException(
                    "%s names %d pages as evidence, and the limit is %d. Name the pages of long documents, not the whole."
                            .formatted(file, named, InputLimits.EVIDENCE_PAGES));
        }
    }

    private boolean isSkipped(Evidence evidence) {
        Set<String> meant = meantBy(evidence);
        return !meant.isEmpty() && skipped.containsAll(meant);
    }

    /** Empty if the evidence is at fault. */
    private List<Evidence> pagesOf(Evidence written) {
        Set<String> meant = meantBy(written);
        if (meant.size() != 1) {
            return List.of();
        }
        var evidence = new Evidence(meant.iterator().next(), written.page());
        if (evidence.page() == EvidenceReader.WHOLE_DOCUMENT) {
            return pagesByDocument.getOrDefault(evidence.document(), List.of());
        }
        return pages.contains(evidence) ? List.of(evidence) : List.of();
    }

    private void requireSound(List<QuestionLine> lines) {
        Predicate<Evidence> unknown = evidence -> pagesOf(evidence).isEmpty();
        List<QuestionLine> faulty = lines.stream()
                .filter(line -> line.evidence().stream().anyMatch(unknown))
                .toList();
        if (faulty.isEmpty()) {
            return;
        }
        QuestionLine first = faulty.getFirst();
        Evidence evidence =
                first.evidence().stream().filter(unknown).findFirst().orElseThrow();
        String page = evidence.page() == EvidenceReader.WHOLE_DOCUMENT ? "" : "page " + evidence.page() + " of ";
        String others = faulty.size() == 1 ? "" : " In all, " + faulty.size() + " questions have this fault.";
        throw first.location()
                .problem("the evidence of '%s' names %s'%s', but %s%s"
                        .formatted(first.id(), page, evidence.document(), why(evidence), others));
    }

    private String why(Evidence evidence) {
        Set<String> meant = meantBy(evidence);
        if (meant.isEmpty()) {
            return "the corpus has no such document."
                    + names.nearest(evidence.document())
                            .map(" Did you mean '%s'?"::formatted)
                            .orElse("")
                    + " Mend the evidence, or add the document.";
        }
        if (meant.size() > 1) {
            return "that may be any of %s. Write one of these names.".formatted(Names.some(meant));
        }
        var numbers = pagesByDocument.getOrDefault(meant.iterator().next(), List.of()).stream()
                .mapToInt(Evidence::page)
                .summaryStatistics();
        return "the corpus lacks that page: the document's first is %s and its last is %s. Mend the evidence, or add the page."
                .formatted(numbers.getMin(), numbers.getMax());
    }
}
