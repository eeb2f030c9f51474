package io.querysmith.formats.evaluation;

import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.data.Evidence;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.metrics.answer.Overlap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** How well an answer's citations match all the evidence, by page and by document. */
public record CitationScores(Overlap pages, Overlap documents) {

    public static CitationScores of(List<DragTrajectory.Citation> citations, List<Evidence> evidence) {
        Set<Evidence> citedPages = citations.stream()
                .flatMap(
                        citation -> Stream.ofNullable(citation.page()).map(page -> new Evidence(citation.file(), page)))
                .collect(toSet());
        return new CitationScores(
                Overlap.of(citedPages, Set.copyOf(evidence)),
                Overlap.of(
                        citations.stream().map(DragTrajectory.Citation::file).collect(toSet()),
                        evidence.stream().map(Evidence::document).collect(toSet())));
    }
}
