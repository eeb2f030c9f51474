package io.querysmith.searchservice;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.querysmith.kit.messaging.Publisher;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Answers queries, and starts on a new corpus's index before the first one comes. */
@ApplicationScoped
class SearchConsumers {
    private final Inbox inbox;
    private final Publisher publisher;
    private final Indexes indexes;

    SearchConsumers(Inbox inbox, Publisher publisher, Indexes indexes) {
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
                        requests.stream().map(indexes::answer).toList()));
    }

    @Incoming("corpora")
    @Blocking
    void index(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(polled, Topic.CORPORA, corpora -> corpora.forEach(corpus -> indexes.prepare(corpus.index())));
    }
}
