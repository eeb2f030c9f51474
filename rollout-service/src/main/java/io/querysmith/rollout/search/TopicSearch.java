package io.querysmith.rollout.search;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeExecutor;
import dev.failsafe.RetryPolicy;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Inquiry;
import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Publisher;
import io.querysmith.metrics.rank.Ranks;
import io.querysmith.rollout.RolloutConfig;
import io.querysmith.rollout.outage.Patience;
import io.querysmith.rollout.outage.Unavailable;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Searches by sending to {@code queries} and waiting for the reply on {@code search-hits}. */
@Singleton
public final class TopicSearch {
    private static final String SERVICE = "search-service";
    private static final Duration WHILE_PREPARING = Duration.ofMillis(500);

    private final Consumer<SearchRequest> send;
    private final Duration timeout;
    private final Patience inARun;
    private final Patience whileAUserWaits;
    private final Map<String, CompletableFuture<SearchReply.Outcome>> waiting = new ConcurrentHashMap<>();

    /** Building an index or drawing pages is no outage, however long it takes. */
    private final FailsafeExecutor<SearchReply.Outcome> untilPrepared =
            Failsafe.with(RetryPolicy.<SearchReply.Outcome>builder()
                    .handleIf((outcome, _) -> outcome instanceof SearchReply.Preparing)
                    .withDelay(WHILE_PREPARING)
                    .withMaxRetries(-1)
                    .build());

    @Inject
    TopicSearch(Publisher publisher, RolloutConfig config) {
        this(
                request -> publisher.send(Topic.QUERIES, request),
                config.searchTimeout(),
                config.outageLimit(),
                config.liveOutageLimit());
    }

    TopicSearch(Consumer<SearchRequest> send, Duration timeout, Duration outageLimit, Duration liveOutageLimit) {
        this.send = send;
        this.timeout = timeout;
        this.inARun = new Patience(SERVICE, outageLimit);
        this.whileAUserWaits = new Patience(SERVICE, liveOutageLimit);
    }

    /** {@code checkWanted} ends the waiting by throwing. */
    public SearchReply.Searched search(
            QuestionTask task, Query query, SearchRequest.@Nullable Show show, Runnable checkWanted) {
        return search(task, query, show, inARun, checkWanted);
    }

    public SearchResult search(LiveQuestion question, Query query, Runnable checkWanted) {
        return search(question, query, null, whileAUserWaits, checkWanted).result();
    }

    private SearchReply.Searched search(
            Inquiry task, Query query, SearchRequest.@Nullable Show show, Patience patience, Runnable checkWanted) {
        var request = new SearchRequest(
                Ids.derive("query", task.id(), Json.write(query)),
                task.runId(),
                task.index(),
                query,
                task instanceof QuestionTask inBatch && inBatch.batch().purpose() instanceof Purpose.Trial
                        ? Ranks.MRR_DEPTH
                        : Ranks.REWARD_DEPTH,
                show);
        SearchReply.Outcome outcome = untilPrepared.get(() -> patience.call(() -> {
            checkWanted.run();
            return ask(request);
        }));
        return (SearchReply.Searched) outcome;
    }

    boolean awaits(String id) {
        return waiting.containsKey(id);
    }

    /** A second reply is passed over. */
    void deliver(SearchReply reply) {
        CompletableFuture<SearchReply.Outcome> asker = waiting.get(reply.id());
        if (asker != null) {
            asker.complete(reply.outcome());
        }
    }

    private SearchReply.Outcome ask(SearchRequest request) throws InterruptedException, ExecutionException {
        var reply = new CompletableFuture<SearchReply.Outcome>();
        waiting.put(request.id(), reply);
        try {
            send.accept(request);
            SearchReply.Outcome outcome = reply.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            if (outcome instanceof SearchReply.Fault(String message)) {
                throw new Unavailable(message);
            }
            return outcome;
        } catch (TimeoutException _) {
            throw new Unavailable("it did not answer");
        } finally {
            waiting.remove(request.id());
        }
    }
}
