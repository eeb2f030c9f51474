package io.querysmith.gateway.console.run;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Search;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.Systems;
import io.querysmith.gateway.console.Pages;
import io.querysmith.gateway.console.data.ShownPages;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.search.LiveSearch;
import io.smallrye.common.annotation.RunOnVirtualThread;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** One question, searched by two of a run's systems. */
@Path("/console/search")
public class SearchPage {
    /** What one system found, or why it could not search. */
    public record Side(
            String system,
            String meaning,
            String query,
            List<ShownPages.Item> hits,
            @Nullable String problem) {}

    /** What the form holds. */
    public record Asked(RunCard card, String question, String before, String after) {}

    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance search(List<RunCard> runs, @Nullable Asked asked, List<Side> sides);
    }

    private final RunCards cards;
    private final TestResults results;
    private final LiveSearch search;
    private final ShownPages shown;
    private final Pages pages;

    SearchPage(RunCards cards, TestResults results, LiveSearch search, ShownPages shown, Pages pages) {
        this.cards = cards;
        this.results = results;
        this.search = search;
        this.shown = shown;
        this.pages = pages;
    }

    @GET
    @RunOnVirtualThread
    public Response show(
            @RestQuery @Nullable String run,
            @RestQuery @DefaultValue("") String question,
            @RestQuery @DefaultValue(Systems.QUESTION) String before,
            @RestQuery @Nullable String after)
            throws InterruptedException {
        List<RunCard> runs = new ArrayList<>(cards.measured());
        if (run != null && runs.stream().noneMatch(card -> card.run().id().equals(run))) {
            runs.add(cards.measured(run));
        }
        Asked asked = runs.stream()
                .filter(card -> run == null || card.run().id().equals(run))
                .findFirst()
                .map(card -> new Asked(card, question, before, Objects.requireNonNullElse(after, bestWithModel(card))))
                .orElse(null);
        List<Side> sides = asked == null || question.isBlank()
                ? List.of()
                : List.of(side(asked, asked.before()), side(asked, asked.after()));
        return pages.show(Pages.Section.SEARCH, "Search", Templates.search(runs, asked, sides));
    }

    /** Where no model was promoted, the promoted system would not show what training did. */
    private static String bestWithModel(RunCard card) {
        String promoted = Objects.requireNonNull(card.report()).promoted();
        return Systems.needs(promoted) != Systems.Need.NOTHING ? promoted : Systems.TRAINED;
    }

    private Side side(Asked asked, String system) throws InterruptedException {
        try {
            Search found = search.of(new Search.Request(asked.card().run().id(), asked.question(), null, system));
            List<PageRef> hits = found.hits().stream()
                    .map(hit -> new PageRef(hit.file(), hit.pageNumber()))
                    .toList();
            List<ShownPages.Item> items =
                    shown.items(results.questionsOf(asked.card()).corpus(), hits, List.of());
            return new Side(system, Systems.meaningOf(system), found.query(), items, found.warning());
        } catch (ApiException | InvalidInputException refusal) {
            return new Side(system, Systems.meaningOf(system), "", List.of(), refusal.getMessage());
        }
    }
}
