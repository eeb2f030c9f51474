package io.querysmith.gateway.console.run;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.run.Systems;
import io.querysmith.gateway.console.Pages;
import io.querysmith.gateway.console.Window;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The runs: as a list, and side by side. */
@Path("/console")
public class RunListPages {
    private static final int MOST_COMPARED = 6;

    /** One system's MRR@10 in each run. */
    public record Row(String system, List<Cell> cells) {}

    /** Empty where a run has no such figure. */
    public record Cell(@Nullable Estimate estimate, boolean isPromoted) {}

    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance runs(Window<RunCard> runs);

        static native TemplateInstance compare(List<RunCard> runs, List<Row> rows, List<Cell> gains, boolean oneTest);
    }

    private final RunCards cards;
    private final TestResults results;
    private final Pages pages;

    RunListPages(RunCards cards, TestResults results, Pages pages) {
        this.cards = cards;
        this.results = results;
        this.pages = pages;
    }

    @GET
    public Response list(@RestQuery @DefaultValue("1") String page) {
        return pages.show(Pages.Section.RUNS, "Runs", Templates.runs(cards.newest(page)));
    }

    @GET
    @Path("compare")
    public Response compare(@RestQuery List<String> run) {
        if (run.size() < 2 || run.size() > MOST_COMPARED) {
            throw new InvalidInputException("Tick 2 to %d runs in the list to compare them.".formatted(MOST_COMPARED));
        }
        List<RunCard> runs = run.stream()
                .map(cards::measured)
                .sorted(Comparator.comparingLong(card -> card.run().createdAt()))
                .toList();
        List<Row> rows = Systems.ALL.stream()
                .map(system -> new Row(
                        system, runs.stream().map(card -> cell(card, system)).toList()))
                .filter(row -> row.cells().stream().anyMatch(cell -> cell.estimate() != null))
                .toList();
        List<Cell> gains = runs.stream()
                .skip(1)
                .map(card ->
                        new Cell(results.promotedGain(card, runs.getFirst()).orElse(null), false))
                .toList();
        boolean oneTest = gains.stream().allMatch(gain -> gain.estimate() != null);
        return pages.show(Pages.Section.RUNS, "Compare runs", Templates.compare(runs, rows, gains, oneTest));
    }

    private static Cell cell(RunCard card, String system) {
        return card.rows().stream()
                .filter(row -> row.name().equals(system))
                .findFirst()
                .map(row -> new Cell(row.scores().intervals().mrrAt10(), row.isPromoted()))
                .orElse(new Cell(null, false));
    }
}
