package io.querysmith.gateway.console.run;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Systems;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.gateway.console.Attachments;
import io.querysmith.gateway.console.Forms;
import io.querysmith.gateway.console.Pages;
import io.querysmith.gateway.console.Window;
import io.querysmith.gateway.console.data.ShownPages;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.http.ApiException;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The test questions that a system won and lost against the question as typed. */
@Path("/console/runs/{id}/questions")
public class QuestionPages {
    /** How many questions moved one way. */
    public record Tab(String name, int count, boolean current) {}

    /** One thing that the model did, with the pages that it was shown for it. */
    public record Move(DragTrajectory.Iteration step, List<ShownPages.Item> hits) {}

    /** The pages of one question. */
    public record Found(
            List<ShownPages.Item> evidence,
            List<ShownPages.Item> before,
            List<ShownPages.Item> after,
            List<Move> moves) {}

    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance questions(
                RunCard card, String system, String show, List<Tab> tabs, Window<Change> changes);

        static native TemplateInstance question(
                RunCard card, String system, Change change, Found found, @Nullable String problem);
    }

    private static final int MOST_EVIDENCE_SHOWN = 10;

    private final RunCards cards;
    private final TestResults results;
    private final ShownPages shown;
    private final Pages pages;

    QuestionPages(RunCards cards, TestResults results, ShownPages shown, Pages pages) {
        this.cards = cards;
        this.results = results;
        this.shown = shown;
        this.pages = pages;
    }

    @GET
    public Response list(
            @RestPath String id,
            @RestQuery @DefaultValue(Systems.TRAINED) String system,
            @RestQuery @DefaultValue("won") String show,
            @RestQuery @DefaultValue("1") String page) {
        RunCard card = cards.measured(id);
        Change.Direction wanted =
                Objects.requireNonNullElse(Forms.choice(Change.Direction.values(), show), Change.Direction.WON);
        Map<Change.Direction, List<Change>> byDirection = results.changes(card, system).stream()
                .sorted(Comparator.comparingDouble(change -> -Math.abs(change.gain())))
                .collect(Collectors.groupingBy(Change::direction));
        List<Tab> tabs = Stream.of(Change.Direction.values())
                .map(each -> new Tab(
                        each.wireName(),
                        byDirection.getOrDefault(each, List.of()).size(),
                        each == wanted))
                .toList();
        return pages.show(
                Pages.Section.RUNS,
                "Questions won and lost",
                Templates.questions(
                        card,
                        system,
                        wanted.wireName(),
                        tabs,
                        Window.of(byDirection.getOrDefault(wanted, List.of()), page)));
    }

    @GET
    @Path("csv")
    public Response export(@RestPath String id, @RestQuery @DefaultValue(Systems.TRAINED) String system) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("id", "question", "query", "rank_as_typed", "rank", "outcome"));
        for (Change change : results.changes(cards.measured(id), system)) {
            Question question = change.question();
            rows.add(List.of(
                    question.id(),
                    question.question(),
                    change.after().query(),
                    change.rankBefore(),
                    change.rankAfter(),
                    change.direction().wireName()));
        }
        return Attachments.csv(id + "-" + system + ".csv", rows);
    }

    @GET
    @Path("one")
    public Response one(
            @RestPath String id,
            @RestQuery @DefaultValue(Systems.TRAINED) String system,
            @RestQuery @DefaultValue("") String question) {
        RunCard card = cards.measured(id);
        Change change = results.changes(card, system).stream()
                .filter(each -> each.question().id().equals(question))
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("The run's test has no question '%s'.".formatted(question)));
        Optional<DragTrajectory> trajectory = results.trajectory(card, question);
        Found found = found(
                results.questionsOf(card).corpus(),
                change,
                trajectory.map(DragTrajectory::iterations).orElse(List.of()));
        return pages.show(
                Pages.Section.RUNS,
                "Question " + question,
                Templates.question(
                        card,
                        system,
                        change,
                        found,
                        trajectory.map(DragTrajectory::error).orElse(null)));
    }

    private Found found(CorpusRow corpus, Change change, List<DragTrajectory.Iteration> steps) {
        List<PageRef> evidence = change.question().evidencePages();
        Function<List<PageRef>, List<ShownPages.Item>> items = some -> shown.items(corpus, some, evidence);
        return new Found(
                items.apply(evidence.stream().limit(MOST_EVIDENCE_SHOWN).toList()),
                items.apply(change.before().hits()),
                items.apply(change.after().hits()),
                steps.stream()
                        .map(step -> new Move(
                                step,
                                items.apply(step.results().stream()
                                        .map(hit -> new PageRef(hit.file(), hit.pageNumber()))
                                        .toList())))
                        .toList());
    }
}
