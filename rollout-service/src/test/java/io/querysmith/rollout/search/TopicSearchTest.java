package io.querysmith.rollout.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.testdata.SampleRecords;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class TopicSearchTest {
    private static final SearchResult RESULT = SampleRecords.found("q", List.of("a"));
    private static final SearchReply.Outcome SEARCHED = new SearchReply.Searched(RESULT, List.of());
    private static final LiveQuestion LIVE =
            new LiveQuestion("live", "run", "q", new Policy.AsTyped(), SampleRecords.INDEX, 1);
    private static final Duration TIMEOUT = Duration.ofMillis(50);

    private final List<SearchRequest> sent = new ArrayList<>();
    private TopicSearch search;

    @Test
    void aLostRequestAndAFaultAreAskedAgainUnderOneId() {
        assertThat(searchAnswered(Duration.ofMinutes(1), null, new SearchReply.Fault("disk"), SEARCHED))
                .isEqualTo(RESULT);
        assertThat(sent).hasSize(3).containsOnly(sent.getFirst());
    }

    @Test
    void buildingAnIndexMayTakeLongerThanAnOutage() {
        var indexing = new SearchReply.Preparing();

        assertThat(searchAnswered(Duration.ofMillis(200), indexing, indexing, SEARCHED))
                .isEqualTo(RESULT);
    }

    @Test
    void anOutageThatLastsIsReportedWithItsCauseAndHasNoResult() {
        assertThatThrownBy(() -> searchAnswered(Duration.ofMillis(300), new SearchReply.Fault("the disk is full")))
                .isInstanceOf(OutageException.class)
                .hasMessageContainingAll("search-service was unavailable", "the disk is full");
    }

    @Test
    void aUserIsNotKeptWaitingThroughAnOutageThatARunWouldOutlast() {
        answerWith(Duration.ofDays(1), new SearchReply.Fault("the disk is full"));

        assertThatThrownBy(() -> search.search(LIVE, new Query.Text("q"), () -> {}))
                .isInstanceOf(OutageException.class);
    }

    @Test
    void theWaitForAnIndexEndsWhenTheUserHasGone() {
        answerWith(Duration.ofDays(1), new SearchReply.Preparing());

        assertThatThrownBy(() -> search.search(LIVE, new Query.Text("q"), () -> {
                    if (!sent.isEmpty()) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
    }

    private SearchResult searchAnswered(Duration outageLimit, SearchReply.Outcome... outcomes) {
        answerWith(outageLimit, outcomes);
        return search.search(SampleRecords.task("q", new Policy.AsTyped()), new Query.Text("q"), null, () -> {})
                .result();
    }

    /** Answers each request with the next outcome, and from the last one on with that. Null is no answer. */
    private void answerWith(Duration outageLimit, SearchReply.Outcome... outcomes) {
        search = new TopicSearch(
                request -> {
                    SearchReply.Outcome outcome = outcomes[Math.min(sent.size(), outcomes.length - 1)];
                    sent.add(request);
                    search.deliver(new SearchReply(
                            "of another replica",
                            new SearchReply.Searched(SampleRecords.found("other", List.of()), List.of())));
                    if (outcome != null) {
                        search.deliver(new SearchReply(request.id(), outcome));
                    }
                },
                TIMEOUT,
                outageLimit,
                Duration.ofMillis(300));
    }
}
