package io.querysmith.searchservice;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.querysmith.kit.messaging.Publisher;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Answers queries, and starts on a new corpus's index before the first one comes. */
@ApplicationScoped
class SearchConsumers {
    private static final Duration[] BUCKETS = LongStream.of(1, 3, 10, 30, 100, 300, 1000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final Inbox inbox;
    private final Publisher publisher;
    private final Indexes indexes;
    private final MeterRegistry meters;

    SearchConsumers(Inbox inbox, Publisher publisher, Indexes indexes, MeterRegistry meters) {
        this.meters = meters;
        this.inbox = inbox;
        this.publisher = publisher;
        this.indexes = indexes;
    }

    @Incoming("queries")
    @Blocking
    void answer(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(
                polled,
                Topic.QUERIES,
                requests -> publisher.send(
                        Topic.SEARCH_HITS,
                        requests.stream().map(this::timedAnswer).toList()));
    }

    private SearchReply timedAnswer(SearchRequest request) {
        Timer.Sample clock = Timer.start();
        SearchReply reply = indexes.answer(request);
        if (reply.outcome() instanceof SearchReply.Searched) {
            clock.stop(Timer.builder("querysmith.search.query")
                    .tag("mode", request.index().mode().wireName())
                    .serviceLevelObjectives(BUCKETS)
                    .register(meters));
        }
        return reply;
    }

    @Incoming("corpora")
    @Blocking
    void index(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(polled, Topic.CORPORA, corpora -> corpora.forEach(corpus -> indexes.prepare(corpus.index())));
    }
}
