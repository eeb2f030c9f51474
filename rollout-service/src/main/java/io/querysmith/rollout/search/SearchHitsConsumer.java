package io.querysmith.rollout.search;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.messaging.Inbox;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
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
        // A reply's key is its id, so those to other replicas need not be parsed.
        List<ConsumerRecord<String, byte[]>> awaited = StreamSupport.stream(polled.spliterator(), false)
                .filter(reply -> reply.key() == null || search.awaits(reply.key()))
                .toList();
        inbox.receive(awaited, Topic.SEARCH_HITS, replies -> replies.forEach(search::deliver));
    }
}
