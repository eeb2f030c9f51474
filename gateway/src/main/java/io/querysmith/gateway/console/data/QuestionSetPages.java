package io.querysmith.gateway.console.data;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.gateway.console.Forms;
import io.querysmith.gateway.console.Pages;
import io.querysmith.gateway.console.Window;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.deletion.DataDeletion;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.learn.LearnOrders;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.question.QuestionSets;
import io.querysmith.gateway.run.Runs;
import io.querysmith.kit.blob.BlobStore;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What was understood of the questions, and the form that starts a run on them. */
@Path("/console/question-sets/{id}")
public class QuestionSetPages {
    private static final int MOST_PAGES_SHOWN = 3;

    /** A question, with the first of its pages. */
    public record Row(Question question, List<ShownPages.Item> evidence, int morePages, String answers) {}

    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance questionSet(
                QuestionSet set, Corpus corpus, boolean synthetic, Window<Row> questions, List<String> modes);
    }

    private final QuestionSets questionSets;
    private final BlobStore blobs;
    private final ShownPages shown;
    private final LearnOrders orders;
    private final Runs runs;
    private final DataDeletion deletion;
    private final Pages pages;

    QuestionSetPages(
            QuestionSets questionSets,
            BlobStore blobs,
            ShownPages shown,
            LearnOrders orders,
            Runs runs,
            DataDeletion deletion,
            Pages pages) {
        this.questionSets = questionSets;
        this.blobs = blobs;
        this.shown = shown;
        this.orders = orders;
        this.runs = runs;
        this.deletion = deletion;
        this.pages = pages;
    }

    @GET
    public Response show(@RestPath String id, @RestQuery @DefaultValue("1") String page) {
        QuestionSetRow set = questionSets.require(id);
        List<Question> questions = set.questions(blobs);
        Corpus corpus = set.corpus().view();
        return pages.show(
                Pages.Section.DATA,
                "Questions about " + corpus.name(),
                Templates.questionSet(
                        set.view(),
                        corpus,
                        questions.stream().allMatch(Question::synthetic),
                        Window.of(questions, page).map(question -> row(set.corpus(), question)),
                        Stream.of(SearchMode.values()).map(SearchMode::wireName).toList()));
    }

    @POST
    @Path("runs")
    public Response start(
            @RestPath String id,
            @RestForm @Nullable String recipe,
            @RestForm @Nullable String search,
            @RestForm @Nullable String policy,
            @RestForm @Nullable String model,
            @RestForm @Nullable String encoder,
            @RestForm @Nullable String budget,
            @RestForm @Nullable String seed) {
        var request = new Run.Request(
                id,
                Forms.text(model),
                Forms.choice(PolicyKind.values(), policy),
                Forms.choice(SearchMode.values(), search),
                Optional.ofNullable(Forms.text(recipe)).map(TextNode::new).orElse(null),
                Optional.ofNullable(Forms.text(seed))
                        .map(text -> (long) Given.number("seed", text, 0, Integer.MAX_VALUE))
                        .orElse(null),
                Forms.text(budget),
                null,
                Forms.text(encoder));
        LearnOrders.Order order = orders.of(request, null);
        return Pages.goTo(
                "/console/runs/" + runs.start(order.spec(), order.model()).id());
    }

    @POST
    @Path("delete")
    public Response delete(@RestPath String id) {
        return Pages.goTo("/console/corpora/" + deletion.deleteQuestionSet(id).corpus());
    }

    private Row row(CorpusRow corpus, Question question) {
        List<PageRef> evidence = question.evidencePages();
        List<PageRef> first = evidence.stream().limit(MOST_PAGES_SHOWN).toList();
        return new Row(
                question,
                shown.items(corpus, first, List.of()),
                evidence.size() - first.size(),
                question.answers().stream()
                        .map(items -> String.join(", ", items))
                        .collect(joining(" or ")));
    }
}
