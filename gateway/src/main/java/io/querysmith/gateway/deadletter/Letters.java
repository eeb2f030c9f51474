package io.querysmith.gateway.deadletter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import io.querysmith.contracts.api.ListedLetter;
import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.topic.DeadLetter;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.messaging.RecordCodec;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The dead letters, read from their topic each time. They are few, and the topic's retention is theirs. */
@Singleton
final class Letters {

    private static final Comparator<ListedLetter> NEWEST_FIRST = Comparator.comparingLong(ListedLetter::createdAt)
            .thenComparingLong(ListedLetter::offset)
            .thenComparing(ListedLetter::id)
            .reversed();

    private final TopicReader reader;
    private final Replays replays;

    private record Found(DeadLetter letter, Instant at) {

        ListedLetter view(Map<String, Long> replayed, @Nullable String value) {
            return new ListedLetter(
                    letter.id(),
                    at.getEpochSecond(),
                    letter.service(),
                    letter.topic(),
                    letter.partition(),
                    letter.offset(),
                    letter.reason(),
                    replayed.get(letter.id()),
                    value);
        }
    }

    Letters(TopicReader reader, Replays replays) {
        this.reader = reader;
        this.replays = replays;
    }

    Listing<ListedLetter> page(int size, @Nullable String after) {
        Map<String, Long> replayed = replays.times();
        List<ListedLetter> all = reader
                .readAll(Topic.DEAD_LETTERS, record -> decode(record).map(found -> found.view(replayed, null)))
                .stream()
                .collect(toMap(ListedLetter::id, letter -> letter, (first, _) -> first))
                .values()
                .stream()
                .sorted(NEWEST_FIRST)
                .toList();
        int start =
                after == null ? 0 : all.stream().map(ListedLetter::id).toList().indexOf(after) + 1;
        if (after != null && start == 0) {
            throw noSuchLetter(after);
        }
        int end = Math.min(all.size(), start + size);
        return Listing.of(all.subList(start, end), end < all.size());
    }

    ListedLetter get(String id) {
        Found found = require(id);
        return found.view(replays.times(), original(found.letter()).orElse(null));
    }

    ListedLetter.Replayed replay(String id, @Nullable String corrected) {
        DeadLetter letter = require(id).letter();
        String text = Optional.ofNullable(corrected)
                .or(() -> original(letter))
                .orElseThrow(() -> ApiException.conflict(
                        "The letter does not carry its record, and '%s' has none at partition %d, offset %d. Give a value."
                                .formatted(letter.topic(), letter.partition(), letter.offset())));
        return replays.send(id, topicOf(letter), text);
    }

    private Found require(String id) {
        return reader
                .readAll(
                        Topic.DEAD_LETTERS,
                        record -> decode(record)
                                .filter(found -> found.letter().id().equals(id)))
                .stream()
                .findFirst()
                .orElseThrow(() -> noSuchLetter(id));
    }

    private Optional<String> original(DeadLetter letter) {
        return Optional.ofNullable(letter.valueBase64())
                .map(Base64.getDecoder()::decode)
                .or(() -> reader.valueAt(topicOf(letter), letter.partition(), letter.offset()))
                .map(bytes -> new String(bytes, UTF_8));
    }

    /** What is no letter must not hide those that are. */
    private static Optional<Found> decode(ConsumerRecord<String, byte[]> record) {
        try {
            return Optional.of(new Found(
                    RecordCodec.decode(Topic.DEAD_LETTERS, record.value()), Instant.ofEpochMilli(record.timestamp())));
        } catch (IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    private static Topic<?> topicOf(DeadLetter letter) {
        return Topic.all().stream()
                .filter(topic -> topic.name().equals(letter.topic()))
                .findFirst()
                .orElseThrow(() -> ApiException.conflict("This version has no topic '%s'.".formatted(letter.topic())));
    }

    private static ApiException noSuchLetter(String id) {
        return ApiException.notFound("There is no dead letter '%s'.".formatted(id));
    }
}
