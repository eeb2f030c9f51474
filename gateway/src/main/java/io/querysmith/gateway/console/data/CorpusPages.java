package io.querysmith.gateway.console.data;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.gateway.console.Pages;
import io.querysmith.gateway.console.Window;
import io.querysmith.gateway.corpus.Corpora;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.deletion.DataDeletion;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.Criteria;
import io.querysmith.gateway.listing.Order;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.question.QuestionSets;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What was understood of the documents. */
@Path("/console/corpora/{id}")
public class CorpusPages {
    /** A document, by its first page. */
    public record Document(ShownPages.Item first, int pages) {}

    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance corpus(Corpus corpus, List<QuestionSet> sets, Window<Document> documents);

        static native TemplateInstance page(
                Corpus corpus,
                Page page,
                ShownPages.Item item,
                ShownPages.@Nullable Item previous,
                ShownPages.@Nullable Item next);
    }

    private final Corpora corpora;
    private final QuestionSets questionSets;
    private final ShownPages shown;
    private final DataDeletion deletion;
    private final Pages pages;

    CorpusPages(Corpora corpora, QuestionSets questionSets, ShownPages shown, DataDeletion deletion, Pages pages) {
        this.corpora = corpora;
        this.questionSets = questionSets;
        this.shown = shown;
        this.deletion = deletion;
        this.pages = pages;
    }

    @GET
    public Response corpus(@RestPath String id, @RestQuery @DefaultValue("1") String page) {
        CorpusRow corpus = corpora.require(id);
        List<List<Page>> documents = List.copyOf(shown.all(corpus).stream()
                .collect(Collectors.groupingBy(Page::file, LinkedHashMap::new, Collectors.toList()))
                .values());
        List<QuestionSet> sets =
                questionSets.matching(Criteria.NONE.having("corpus", corpus), Order.NEWEST_FIRST).list().stream()
                        .map(QuestionSetRow::view)
                        .toList();
        Window<Document> listed = Window.of(documents, page)
                .map(own -> new Document(shown.item(corpus, own.getFirst().ref(), false), own.size()));
        return pages.show(Pages.Section.DATA, corpus.view().name(), Templates.corpus(corpus.view(), sets, listed));
    }

    @GET
    @Path("page")
    public Response page(
            @RestPath String id,
            @RestQuery @DefaultValue("") String file,
            @RestQuery @DefaultValue("1") String number) {
        CorpusRow corpus = corpora.require(id);
        Page page = require(corpus, file, number);
        return pages.show(
                Pages.Section.DATA,
                file + ", page " + page.pageNumber(),
                Templates.page(
                        corpus.view(),
                        page,
                        shown.item(corpus, page.ref(), false),
                        beside(corpus, page, -1),
                        beside(corpus, page, 1)));
    }

    @GET
    @Path("image")
    public Response image(
            @RestPath String id, @RestQuery @DefaultValue("") String file, @RestQuery @DefaultValue("1") String number)
            throws InterruptedException {
        CorpusRow corpus = corpora.require(id);
        return Response.ok(shown.image(corpus, require(corpus, file, number).ref()), "image/png")
                .header("Cache-Control", "private, max-age=3600")
                .build();
    }

    @POST
    @Path("delete")
    public Response delete(@RestPath String id) {
        deletion.deleteCorpus(id);
        return Pages.goTo("/console/data");
    }

    private Page require(CorpusRow corpus, String file, String number) {
        return shown.find(corpus, new PageRef(file, Given.number("number", number, 1, Integer.MAX_VALUE)))
                .orElseThrow(() -> ApiException.notFound("The corpus has no page %s of '%s'.".formatted(number, file)));
    }

    private ShownPages.@Nullable Item beside(CorpusRow corpus, Page page, int distance) {
        return shown.find(corpus, new PageRef(page.file(), page.pageNumber() + distance))
                .map(other -> shown.item(corpus, other.ref(), false))
                .orElse(null);
    }
}
