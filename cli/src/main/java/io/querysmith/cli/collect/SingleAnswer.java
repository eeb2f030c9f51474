package io.querysmith.cli.collect;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.formats.drag.DragTrajectory.Iteration;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code evaluate --question} gives, in DRAG's shape. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record SingleAnswer(
        String question,
        List<String> answer,
        List<DragTrajectory.Citation> citations,
        int iterations,
        List<Search> searchHistory,
        String model,
        @Nullable String rawResponse,
        @Nullable Boolean tagMode,
        @Nullable String error) {

    static SingleAnswer of(DragTrajectory trajectory, boolean tagMode) {
        List<Iteration> steps = trajectory.iterations();
        List<Search> searches = steps.stream()
                .filter(step -> step.query() != null)
                .map(step -> new Search(
                        step.step(),
                        String.valueOf(step.query()),
                        step.results(),
                        step.results().size(),
                        tagMode ? step.reasoning() : null))
                .toList();
        return new SingleAnswer(
                trajectory.question(),
                Objects.requireNonNullElse(trajectory.finalAnswer(), List.of()),
                Objects.requireNonNullElse(trajectory.finalCitations(), List.of()),
                trajectory.totalIterations(),
                searches,
                trajectory.model(),
                steps.isEmpty() || steps.getLast().flaw() == null
                        ? null
                        : steps.getLast().rawResponse(),
                tagMode ? true : null,
                trajectory.error());
    }

    static String steps(DragTrajectory trajectory) {
        StringJoiner lines = new StringJoiner("\n").add(trajectory.question());
        for (Iteration step : trajectory.iterations()) {
            lines.add("  " + step.step() + ". " + step.action() + ": "
                    + Objects.toString(step.query(), Objects.toString(step.answer(), "")));
            Stream.of(step.reasoning(), step.flaw())
                    .filter(Objects::nonNull)
                    .forEach(note -> lines.add("     " + note));
            step.results()
                    .forEach(hit -> lines.add("     " + hit.rank() + ") " + hit.file() + ", page " + hit.pageNumber()));
        }
        return lines.toString();
    }

    String asText() {
        StringJoiner lines = new StringJoiner("\n");
        for (Search search : searchHistory) {
            lines.add("Searched: " + search.query() + " -> "
                    + search.results().stream()
                            .map(hit -> hit.file() + ":" + hit.pageNumber())
                            .toList());
        }
        lines.add(answer.isEmpty() ? "No answer." : "Answer: " + String.join("; ", answer));
        citations.forEach(citation -> lines.add("Source: " + citation.file() + ", page " + citation.page()));
        return lines.toString();
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Search(
            int iteration,
            String query,
            List<DragTrajectory.Result> results,
            int numResults,
            @Nullable String think) {}
}
