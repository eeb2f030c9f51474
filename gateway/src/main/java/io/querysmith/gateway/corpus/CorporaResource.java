package io.querysmith.gateway.corpus;

import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.Listing;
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

/** The routes of corpora. */
@Path("/v1/corpora")
@Tag(name = "Corpora")
public class CorporaResource {
    private final Corpora corpora;
    private final DataDeletion deletion;

    CorporaResource(Corpora corpora, DataDeletion deletion) {
        this.corpora = corpora;
        this.deletion = deletion;
    }

    @POST
    @Operation(summary = "Make a corpus of uploaded documents, or of pages, PDFs or both")
    public Corpus create(Corpus.@Nullable Request request) {
        return corpora.create(Given.body(request));
    }

    @GET
    @Operation(summary = "List corpora")
    public Listing<Corpus> list(@BeanParam Paging paging) {
        return corpora.page(paging, CorpusRow::view);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Describe a corpus")
    public Corpus get(@RestPath String id) {
        return corpora.require(id).view();
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Delete a corpus that has no question set and no running run")
    public Deleted delete(@RestPath String id) {
        return Deleted.of(deletion.deleteCorpus(id));
    }
}
