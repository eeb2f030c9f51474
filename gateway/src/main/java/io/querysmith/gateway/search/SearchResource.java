package io.querysmith.gateway.search;

import io.querysmith.contracts.api.Search;
import io.querysmith.contracts.run.Finding;
import io.querysmith.gateway.http.Given;
import io.smallrye.common.annotation.RunOnVirtualThread;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The route that serves what a run has learnt. */
@Path("/v1/search")
@Tag(name = "Search")
public class SearchResource {
    private static final int USUAL_TOP_K = 10;

    /** As deep as every policy searches. */
    private static final int MOST_TOP_K = 100;

    private final LiveQuestions questions;
    private final Rollouts rollouts;

    SearchResource(LiveQuestions questions, Rollouts rollouts) {
        this.questions = questions;
        this.rollouts = rollouts;
    }

    @POST
    @RunOnVirtualThread
    @Operation(summary = "Search with the promoted system of a run that has succeeded")
    public Search search(Search.@Nullable Request body) throws InterruptedException {
        Search.Request request = Given.body(body);
        int topK = Given.number(
                "top_k", Objects.requireNonNullElse(request.topK(), USUAL_TOP_K).toString(), 1, MOST_TOP_K);
        Finding finding = rollouts.ask(questions.of(request));
        List<Search.FoundPage> hits = finding.search().top(topK).hits().stream()
                .map(hit -> new Search.FoundPage(hit.file(), hit.pageNumber(), hit.score()))
                .toList();
        return new Search(finding.search().query(), hits, finding.problem());
    }
}
