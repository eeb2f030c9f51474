package io.querysmith.kit.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.topic.DeadLetter;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.RunRecord;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import io.querysmith.kit.ThisService;
import io.querysmith.kit.fault.Faults;
import jakarta.inject.Singleton;
import java.util.Base64;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/** Sets aside records that this service cannot use. */
@Singleton
class DeadLetters {
    private static final Logger LOG = Logger.getLogger(DeadLetters.class);

    /** Leaves room for Base64's growth. */
    private static final int MAX_CARRIED_BYTES = RecordCodec.MAX_BYTES / 2;

    private static final int MAX_REASON_LENGTH = 2000;

    private final Publisher publisher;
    private final ThisService service;
    private final TopicCounters counts;

    DeadLetters(Publisher publisher, ThisService service, MeterRegistry meters) {
        this.counts = new TopicCounters(meters, "querysmith.dead.letters");
        this.publisher = publisher;
        this.service = service;
    }

    void add(ConsumerRecord<String, byte[]> source, RuntimeException fault) {
        LOG.warnf(
                fault, "Dead letter: %s, partition %d, offset %d", source.topic(), source.partition(), source.offset());
        byte[] value = source.value();
        String reason = Faults.describe(fault);
        publisher.send(
                Topic.DEAD_LETTERS,
                new DeadLetter(
                        Ids.derive("dead", service.name(), source.topic(), source.partition(), source.offset()),
                        service.name(),
                        source.topic(),
                        source.partition(),
                        source.offset(),
                        reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH)),
                        value == null || value.length > MAX_CARRIED_BYTES
                                ? null
                                : Base64.getEncoder().encodeToString(value)));
        counts.add(source.topic(), 1);
    }

    /** Also fails the record's run, which would otherwise wait for it for ever. */
    void add(ConsumerRecord<String, byte[]> source, TopicRecord record, RuntimeException fault) {
        add(source, fault);
        // A failure that cannot be handled must not give rise to another.
        boolean isFailure = record instanceof RunEvent event && event.detail() instanceof RunEvent.Failed;
        if (record instanceof RunRecord ofRun && !isFailure) {
            publisher.report(ofRun.runId(), new RunEvent.Failed(Faults.toRunError(fault, service.name())));
        }
    }
}
