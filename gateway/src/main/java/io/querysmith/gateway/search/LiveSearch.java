package io.querysmith.gateway.search;

import io.querysmith.contracts.api.Search;
import io.querysmith.contracts.run.Finding;
import io.querysmith.gateway.http.Given;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;

/** Searches with a system that a run has measured. */
@Singleton
public final class LiveSearch {
    private static final int USUAL_TOP_K = 10;

    /** As deep as every policy searches. */
    private static final int MOST_TOP_K = 100;

    private final LiveQuestions questions;
    private final Rollouts rollouts;

    LiveSearch(LiveQuestions questions, Rollouts rollouts) {
        this.questions = questions;
        this.rollouts = rollouts;
    }

    public Search of(Search.Request request) throws InterruptedException {
        int topK = Given.number(
                "top_k", Objects.requireNonNullElse(request.topK(), USUAL_TOP_K).toString(), 1, MOST_TOP_K);
        Finding finding = rollouts.ask(questions.of(request, topK));
        List<Search.FoundPage> hits = finding.search().top(topK).hits().stream()
                .map(hit -> new Search.FoundPage(hit.file(), hit.pageNumber(), hit.score()))
                .toList();
        return new Search(finding.search().query(), hits, finding.problem());
    }
}
