package io.querysmith.rollout.search;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeExecutor;
import dev.failsafe.RetryPolicy;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.fault.Patience;
import io.querysmith.kit.fault.Unavailable;
import io.querysmith.kit.messaging.Publisher;
import io.querysmith.metrics.rank.Ranks;
import io.querysmith.rollout.RolloutConfig;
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

    /** A question's samples are queued side by side, so one that repeats a query does so soon. */
    private static final int RECENT_SEARCHES = 256;

    private final Duration timeout;
    private final Route inARun;
    private final Route whileAUserWaits;
    private final Map<String, CompletableFuture<SearchReply.Outcome>> waiting = new ConcurrentHashMap<>();
    private final Cache<String, SearchReply.Searched> recent = Caffeine.newBuilder()
            .maximumSize(RECENT_SEARCHES)
            .executor(Runnable::run)
            .build();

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
                request -> publisher.sendWithOthers(Topic.QUERIES, request),
                request -> publisher.send(Topic.QUERIES, request),
                config.searchTimeout(),
                config.outageLimit(),
                config.liveOutageLimit());
    }

    TopicSearch(
            Consumer<SearchRequest> sendWithOthers,
            Consumer<SearchRequest> sendAtOnce,
            Duration timeout,
            Duration outageLimit,
            Duration liveOutageLimit) {
        this.timeout = timeout;
        this.inARun = new Route(sendWithOthers, new Patience(SERVICE, outageLimit));
        this.whileAUserWaits = new Route(sendAtOnce, new Patience(SERVICE, liveOutageLimit));
    }

    /** A question's samples that ask the same share one search. {@code checkWanted} ends the waiting by throwing. */
    public SearchReply.Searched search(
            QuestionTask task, Query query, SearchRequest.@Nullable Show show, Runnable checkWanted) {
        String id = Ids.derive(
                "query", task.batch().id(), task.questionId(), task.index(), Json.write(query), String.valueOf(show));
        SearchReply.Searched searched = recent.getIfPresent(id);
        if (searched == null) {
            int depth = task.batch().purpose() instanceof Purpose.Trial ? Ranks.MRR_DEPTH : Ranks.REWARD_DEPTH;
            searched =
                    search(new SearchRequest(id, task.runId(), task.index(), query, depth, show), inARun, checkWanted);
            // Pages' text may be long.
            if (show == null) {
                recent.put(id, searched);
            }
        }
        return searched;
    }

    public SearchResult search(LiveQuestion question, Query query, Runnable checkWanted) {
        String id = Ids.derive("query", question.id(), Json.write(query));
        var request = new SearchRequest(id, question.runId(), question.index(), query, question.depth(), null);
        return search(request, whileAUserWaits, checkWanted).result();
    }

    private SearchReply.Searched search(SearchRequest request, Route route, Runnable checkWanted) {
        // A build that fails is begun again when it is asked for, so faults are counted across the waits between them.
        return route.patience().call(() -> switch (whenPrepared(request, route, checkWanted)) {
            case SearchReply.Searched searched -> searched;
            case SearchReply.Refused(String message) -> throw new InvalidInputException(message);
            case SearchReply.Fault(String message) -> throw new Unavailable(message);
            case SearchReply.Preparing _ -> throw new IllegalStateException("Preparing is waited out");
        });
    }

    private SearchReply.Outcome whenPrepared(SearchRequest request, Route route, Runnable checkWanted) {
        return untilPrepared.get(() -> route.patience().call(() -> {
            checkWanted.run();
            return ask(request, route.send());
        }));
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

    private SearchReply.Outcome ask(SearchRequest request, Consumer<SearchRequest> send)
            throws InterruptedException, ExecutionException {
        var reply = new CompletableFuture<SearchReply.Outcome>();
        CompletableFuture<SearchReply.Outcome> underWay = waiting.putIfAbsent(request.id(), reply);
        try {
            if (underWay == null) {
                send.accept(request);
            }
            return requireNonNullElse(underWay, reply).get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException _) {
            throw new Unavailable("it did not answer");
        } finally {
            waiting.remove(request.id(), reply);
        }
    }

    private record Route(Consumer<SearchRequest> send, Patience patience) {}
}
