package io.querysmith.gateway.question;

import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.gateway.deletion.DataDeletion;
import io.querysmith.gateway.http.Deleted;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.Paging;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The routes of question sets. */
@Path("/v1/question-sets")
@Tag(name = "Question sets")
public class QuestionSetsResource {
    private final QuestionSets sets;
    private final DataDeletion deletion;

    QuestionSetsResource(QuestionSets sets, DataDeletion deletion) {
        this.sets = sets;
        this.deletion = deletion;
    }

    @POST
    @Operation(summary = "Make a question set of an uploaded file of questions about a corpus, or of its pages alone")
    public QuestionSet create(QuestionSet.@Nullable Request request) {
        return sets.create(Given.body(request));
    }

    @GET
    @Operation(summary = "List question sets")
    public Listing<QuestionSet> list(@BeanParam Paging paging) {
        return sets.page(paging, QuestionSetRow::view);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Describe a question set")
    public QuestionSet get(@RestPath String id) {
        return sets.require(id).view();
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Delete a question set that has no run")
    public Deleted delete(@RestPath String id) {
        return Deleted.of(deletion.deleteQuestionSet(id));
    }
}
