package io.querysmith.rollout.search;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Hands replies to the searches that wait for them. */
@ApplicationScoped
class SearchHitsConsumer {
    private final Inbox inbox;
    private final TopicSearch search;

    SearchHitsConsumer(Inbox inbox, TopicSearch search) {
        this.inbox = inbox;
        this.search = search;
    }

    @Incoming("search-hits")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(polled, Topic.SEARCH_HITS, replies -> replies.forEach(search::deliver));
    }
}
