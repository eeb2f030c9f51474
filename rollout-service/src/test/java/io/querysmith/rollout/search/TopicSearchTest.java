package io.querysmith.rollout.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.testdata.SampleRecords;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class TopicSearchTest {
    private static final SearchResult RESULT = SampleRecords.found("q", List.of("a"));
    private static final SearchReply.Outcome SEARCHED = new SearchReply.Searched(RESULT, List.of());
    private static final LiveQuestion LIVE =
            new LiveQuestion("live", "run", "q", new Policy.AsTyped(), SampleRecords.INDEX, 1, 7);
    private static final Duration TIMEOUT = Duration.ofMillis(50);

    private final List<SearchRequest> sent = new ArrayList<>();
    private final Batch batch = SampleRecords.batch(3, SampleRecords.SFT);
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
    void anIndexThatFailsEachTimeThatItIsBuiltIsAnOutageToo() {
        search = new TopicSearch(
                this::failAfterPreparing,
                this::failAfterPreparing,
                TIMEOUT,
                Duration.ofMillis(300),
                Duration.ofDays(1));

        assertThatThrownBy(() -> searchAsSample(0, "q"))
                .isInstanceOf(OutageException.class)
                .hasMessageContaining("the disk is full");
    }

    @Test
    void aRefusalIsTheUsersToMendAndIsNotAskedAgain() {
        assertThatThrownBy(() -> searchAnswered(Duration.ofDays(1), new SearchReply.Refused("Another dimension.")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("Another dimension.");
        assertThat(sent).hasSize(1);
    }

    @Test
    void aUserIsNotKeptWaitingThroughAnOutageThatARunWouldOutlast() {
        answerWith(Duration.ofDays(1), new SearchReply.Fault("the disk is full"));

        assertThatThrownBy(() -> search.search(LIVE, new Query.Text("q"), () -> {}))
                .isInstanceOf(OutageException.class);
    }

    @Test
    void aLiveSearchGoesNoDeeperThanTheUserAsked() {
        answerWith(Duration.ofDays(1), SEARCHED);

        search.search(LIVE, new Query.Text("q"), () -> {});

        assertThat(sent).extracting(SearchRequest::depth).containsExactly(LIVE.depth());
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

    @Test
    void samplesOfAQuestionThatAskTheSameShareOneSearch() {
        answerWith(Duration.ofMinutes(1), SEARCHED);

        assertThat(List.of(searchAsSample(0, "q"), searchAsSample(1, "q"), searchAsSample(2, "other")))
                .containsOnly(RESULT);
        assertThat(sent).extracting(SearchRequest::query).containsExactly(new Query.Text("q"), new Query.Text("other"));
    }

    @Test
    void aSampleJoinsASearchThatIsUnderWay() throws Exception {
        var requests = new LinkedBlockingQueue<SearchRequest>();
        search = new TopicSearch(
                requests::add, requests::add, Duration.ofDays(1), Duration.ofDays(1), Duration.ofDays(1));
        var first = new FutureTask<>(() -> searchAsSample(0, "q"));
        var second = new FutureTask<>(() -> searchAsSample(1, "q"));

        Thread.startVirtualThread(first);
        SearchRequest request = requests.take();
        Thread joiner = Thread.startVirtualThread(second);
        await().until(() -> joiner.getState() == Thread.State.TIMED_WAITING);
        search.deliver(new SearchReply(request.id(), SEARCHED));

        assertThat(List.of(first.get(), second.get())).containsOnly(RESULT);
        assertThat(requests).isEmpty();
    }

    private void failAfterPreparing(SearchRequest request) {
        sent.add(request);
        search.deliver(new SearchReply(
                request.id(),
                sent.size() % 2 == 1 ? new SearchReply.Preparing() : new SearchReply.Fault("the disk is full")));
    }

    private SearchResult searchAsSample(int sample, String query) {
        QuestionTask task = SampleRecords.task(
                batch, SampleRecords.question("q", "q", Split.TRAIN), "system", sample, new Policy.AsTyped());
        return search.search(task, new Query.Text(query), null, () -> {}).result();
    }

    private SearchResult searchAnswered(Duration outageLimit, SearchReply.Outcome... outcomes) {
        answerWith(outageLimit, outcomes);
        return search.search(SampleRecords.task("q", new Policy.AsTyped()), new Query.Text("q"), null, () -> {})
                .result();
    }

    /** Answers each request with the next outcome, and from the last one on with that. Null is no answer. */
    private void answerWith(Duration outageLimit, SearchReply.Outcome... outcomes) {
        Consumer<SearchRequest> answer = request -> {
            SearchReply.Outcome outcome = outcomes[Math.min(sent.size(), outcomes.length - 1)];
            sent.add(request);
            search.deliver(new SearchReply(
                    "of another replica",
                    new SearchReply.Searched(SampleRecords.found("other", List.of()), List.of())));
            if (outcome != null) {
                search.deliver(new SearchReply(request.id(), outcome));
            }
        };
        search = new TopicSearch(answer, answer, TIMEOUT, outageLimit, Duration.ofMillis(300));
    }
}
