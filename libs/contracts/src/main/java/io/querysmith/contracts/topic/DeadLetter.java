package io.querysmith.contracts.topic;

import org.jspecify.annotations.Nullable;

/**
 * A record that a service could not read or handle.
 *
 * @param service the one that could not use it
 * @param topic where the record lies, with the partition and the offset
 * @param valueBase64 the record's bytes; absent if it had none, or if they are too large to carry, in which case the
 *     topic, partition and offset still find them
 */
public record DeadLetter(
        String id,
        String service,
        String topic,
        int partition,
        long offset,
        String reason,
        @Nullable String valueBase64)
        implements TopicRecord {}
